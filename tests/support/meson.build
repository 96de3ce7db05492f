test_support = declare_dependency(dependencies: core, include_directories: include_directories('..'))

engine_support = declare_dependency(
  link_with: static_library(
    'engine-support',
    files('awkward.c',
  'brute-force.c',
  'cbc.c',
  'made-day.c', 'fronts.c', 'judge.c', 'plain-dispatch.c', 'scenarios.c', 'tight-day.c'),
    dependencies: core,
    include_directories: include_directories('..'),
  ),
  dependencies: core,
  include_directories: include_directories('..'),
)

table_support = declare_dependency(
  link_with: static_library('table-support', 'programs.c', 'tables.c', dependencies: test_support),
  dependencies: engine_support,
)
