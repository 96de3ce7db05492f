foreach name, folder : {
  'figures': '.',
  'drag': 'gantt',
  'gantt': 'gantt',
  'labels': 'gantt',
  'rows': 'gantt',
}
  test(
    name,
    executable(
      'test-' + name,
      folder / 'test-' + name + '.c',
      'picture.c',
      dependencies: engine_support,
    ),
    env: test_env,
    protocol: 'tap',
    suite: 'chart',
    timeout: 300,
  )
endforeach

foreach name : ['export', 'documents']
  test(
    name,
    executable(
      'test-' + name,
      'pages/test-' + name + '.c',
      'pages/paper.c',
      dependencies: table_support,
    ),
    env: test_env,
    protocol: 'tap',
    suite: 'chart',
    timeout: 300,
  )
endforeach
