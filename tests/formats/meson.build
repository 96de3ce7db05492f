foreach source : [
  'export/test-whole-workbook.c',
  'import/test-details.c',
  'import/test-import.c',
  'import/test-layout.c',
  'import/test-sheets.c',
  'import/test-update.c',
  'scenario/test-scenario.c',
  'sheet/test-workbook.c',
  'test-disk.c',
]
  name = source.split('test-')[1].split('.')[0]
  test(
    name,
    executable('test-' + name, source, dependencies: table_support),
    env: test_env,
    protocol: 'tap',
    suite: 'formats',
    timeout: 300,
  )
endforeach
