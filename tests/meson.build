test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GTK_A11Y': 'test',
  'LC_ALL': 'C.UTF-8',
})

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
