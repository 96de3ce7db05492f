test('potfiles', find_program('../../po/list-sources'), args: '--check', suite: 'data')
test(
  'translations',
  find_program('../../po/update'),
  args: '--check',
  suite: 'data',
  timeout: 300,
)

german_env = test_env
german_env.set('LOCPATH', meson.current_build_dir())
german_env.set('LC_ALL', 'de_DE.UTF-8')
german_env.set('LANGUAGE', '')
german_env.set('TOWLINE_LOCALEDIR', meson.project_build_root() / 'po')

# The machine need not have a German locale: the tests make their own.
localedef = find_program('localedef', required: false)
if localedef.found() and import('fs').exists('/usr/share/i18n/locales/de_DE')
  german_locale = custom_target(
    output: 'de_DE.UTF-8',
    command: [localedef, '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'],
  )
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
else
  left_out += {'german': 'localedef and the sources of the locales'}
endif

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
