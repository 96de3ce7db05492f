test('potfiles', find_program('../../po/list-sources'), args: '--check', suite: 'data')
test(
  'translations',
  find_program('../../po/update'),
  args: '--check',
  suite: 'data',
  timeout: 300,
)

# The machine need not have a German locale: the tests make their own.
german_locale = custom_target(
  output: 'de_DE.UTF-8',
  command: [find_program('localedef'), '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'],
)
german_env = test_env
german_env.set('LOCPATH', meson.current_build_dir())
german_env.set('LC_ALL', 'de_DE.UTF-8')
german_env.set('LANGUAGE', '')
german_env.set('TOWLINE_LOCALEDIR', meson.project_build_root() / 'po')

test(
  'german',
  find_program('test-german'),
  args: towline_cli,
  depends: [german_locale, catalogues],
  env: german_env,
  protocol: 'tap',
  suite: 'cli',
  timeout: 300,
)

if get_option('window')
  test(
    'desktop',
    find_program('test-desktop'),
    args: [desktop_entry, metainfo, mime_type, meson.project_version()],
    env: test_env,
    protocol: 'tap',
    suite: 'data',
  )
endif
