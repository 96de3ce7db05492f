foreach name : ['drag', 'figures', 'gantt']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', 'picture.c', dependencies: engine_support),
    env: test_env,
    protocol: 'tap',
    suite: 'chart',
    timeout: 300,
  )
endforeach

test(
  'export',
  executable('test-export', 'test-export.c', dependencies: table_support),
  env: test_env,
  protocol: 'tap',
  suite: 'chart',
  timeout: 300,
)
