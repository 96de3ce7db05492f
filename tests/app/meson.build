with_display = find_program('../../build-aux/with-display')
gtk_x11 = dependency('gtk4-x11', include_type: 'system', required: false)
xtst = dependency('xtst', required: false)

if not gtk_x11.found()
  left_out += {'window': 'a GTK with its X11 back end'}
  subdir_done()
endif

driver = declare_dependency(
  link_with: static_library(
    'driver',
    'driver.c',
    dependencies: [app, engine_support, gtk_x11],
  ),
  dependencies: [app, table_support],
)

window_env = test_env
window_env.set('GSETTINGS_SCHEMA_DIR', meson.project_build_root() / 'data')
window_env.set('TOWLINE', towline.full_path())
# GTK and the graphics drivers keep much for the life of the process.
# The tests check instead that each window is freed.
window_env.set('ASAN_OPTIONS', 'detect_leaks=0')

foreach name, folder : {
  'access': '.',
  'late-clicks': '.',
  'program': '.',
  'safety': '.',
  'compare': 'compare',
  'exchange': 'dialogs',
  'questions': 'dialogs',
  'chart': 'gantt',
  'view': 'gantt',
  'morning': 'plan',
  'refuelling': 'plan',
  'running': 'plan',
  'answers': 'study',
  'study': 'study',
  'tables': 'table',
}
  test(
    name,
    with_display,
    args: executable('test-' + name, folder / 'test-' + name + '.c', dependencies: driver),
    depends: [schemas, towline],
    env: window_env,
    protocol: 'tap',
    suite: 'window',
    timeout: 900,
  )
endforeach

if 'german' not in left_out
  german_window_env = german_env
  german_window_env.set('ASAN_OPTIONS', 'detect_leaks=0')

  test(
    'german',
    with_display,
    args: executable('test-german', 'test-german.c', dependencies: driver),
    depends: [schemas, german_locale, catalogues],
    env: german_window_env,
    protocol: 'tap',
    suite: 'window',
    timeout: 900,
  )
endif

wayland_env = window_env
wayland_env.set('SCREEN', '2100x1340')

test(
  'wayland',
  with_display,
  args: [files('test-wayland'), towline, '2'],
  depends: schemas,
  env: wayland_env,
  protocol: 'tap',
  suite: 'window',
  timeout: 900,
)

bus_env = window_env
bus_env.set('GTK_A11Y', 'atspi')

test(
  'screen-reader',
  with_display,
  args: executable('test-screen-reader', 'test-screen-reader.c', dependencies: driver),
  depends: schemas,
  env: bus_env,
  protocol: 'tap',
  suite: 'window',
  timeout: 900,
)

if not xtst.found()
  left_out += {'monkey': 'libXtst'}
  subdir_done()
endif

test(
  'monkey',
  with_display,
  args: executable(
    'test-monkey',
    'monkey/monkey.c',
    'monkey/monkey-input.c',
    'monkey/test-monkey.c',
    dependencies: [driver, dependency('x11'), xtst],
  ),
  depends: schemas,
  env: bus_env,
  protocol: 'tap',
  suite: 'monkey',
  timeout: 900,
)
