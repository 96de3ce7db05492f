with_display = find_program('../../build-aux/with-display')

driver = declare_dependency(
  link_with: static_library(
    'driver',
    'driver.c',
    dependencies: [app, engine_support, dependency('gtk4-x11', include_type: 'system')],
  ),
  dependencies: [app, table_support],
)

window_env = test_env
window_env.set('GSETTINGS_SCHEMA_DIR', meson.project_build_root() / 'data')
window_env.set('TOWLINE', towline.full_path())

foreach name, folder : {
  'access': '.',
  'late-clicks': '.',
  'safety': '.',
  'compare': 'compare',
  'exchange': 'dialogs',
  'questions': 'dialogs',
  'chart': 'gantt',
  'refuelling': 'plan',
  'running': 'plan',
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

test(
  'german',
  with_display,
  args: executable('test-german', 'test-german.c', dependencies: driver),
  depends: [schemas, german_locale, catalogues],
  env: german_env,
  protocol: 'tap',
  suite: 'window',
  timeout: 900,
)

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
# GTK keeps much for the life of the process. The driver checks that each window is freed.
bus_env.set('ASAN_OPTIONS', 'detect_leaks=0')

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

test(
  'monkey',
  with_display,
  args: executable(
    'test-monkey',
    'monkey/monkey.c',
    'monkey/monkey-input.c',
    'monkey/test-monkey.c',
    dependencies: [driver, dependency('x11'), dependency('xtst')],
  ),
  depends: schemas,
  env: bus_env,
  protocol: 'tap',
  suite: 'monkey',
  timeout: 900,
)
