foreach path : [
  'bounds/test-labelling',
  'bounds/test-proofs',
  'fleet/test-fleet',
  'methods/test-limits',
  'methods/test-methods',
  'methods/test-properties',
  'problem/test-bad-news',
  'problem/test-flights',
  'problem/test-gaps',
  'problem/test-news',
  'problem/test-rules',
  'schedule/test-analysis',
  'schedule/test-causes',
  'search/test-moves',
  'search/test-optimiser',
  'steady/test-steady',
  'study/test-losses',
  'study/test-remedies',
  'study/test-study',
  'study/test-what-if',
]
  name = path.split('/')[1]
  test(
    name.substring(5),
    executable(name, path + '.c', dependencies: engine_support),
    env: test_env,
    protocol: 'tap',
    suite: 'engine',
    timeout: 600,
  )
endforeach
