foreach name : ['disk', 'import', 'scenario', 'workbook']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: table_support),
    env: test_env,
    protocol: 'tap',
    suite: 'formats',
    timeout: 300,
  )
endforeach
