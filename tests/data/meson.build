test('potfiles', find_program('../../po/list-sources'), args: '--check', suite: 'data')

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
