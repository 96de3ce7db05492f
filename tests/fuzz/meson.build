test(
  'seeds',
  executable('test-seeds', 'test-seeds.c', 'targets.c', dependencies: table_support),
  env: test_env,
  protocol: 'tap',
  suite: 'formats',
  timeout: 300,
)

# Needs Clang; build-aux/fuzz builds and runs it.
executable(
  'fuzzer',
  'fuzzer.c',
  'targets.c',
  dependencies: table_support,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
