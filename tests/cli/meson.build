cli_env = test_env
cli_env.set('TOWLINE_CLI', towline_cli.full_path())

test(
  'cli',
  executable('test-cli', 'test-cli.c', dependencies: table_support),
  depends: towline_cli,
  env: cli_env,
  protocol: 'tap',
  suite: 'cli',
  timeout: 600,
)
