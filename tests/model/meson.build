foreach name : ['calls', 'comparison', 'day', 'fields', 'flight-commands', 'limits', 'notice', 'notify', 'real-clock', 'report', 'undo']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: engine_support),
    env: test_env,
    protocol: 'tap',
    suite: 'model',
    timeout: 300,
  )
endforeach
