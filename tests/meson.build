test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GTK_A11Y': 'test',
  'LC_ALL': 'C.UTF-8',
})

# What cannot be built is left out. It says so now, and counts as skipped when the tests run.
left_out = {}

subdir('support')
subdir('engine')
subdir('model')
subdir('formats')
subdir('chart')
subdir('fuzz')
subdir('cli')
subdir('data')
if get_option('window')
  subdir('app')
endif
subdir('bench')

foreach name, package : left_out
  message('Skipping the test "@0@", which needs @1@.'.format(name, package))
  test(name, find_program('sh'), args: ['-c', 'exit 77'], suite: 'left-out')
endforeach
