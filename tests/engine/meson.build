foreach name : ['causes', 'limits', 'methods', 'optimiser', 'properties', 'rules', 'study']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: engine_support),
    env: test_env,
    protocol: 'tap',
    suite: 'engine',
    timeout: 600,
  )
endforeach
