cli_env = test_env
cli_env.set('TOWLINE_CLI', towline_cli.full_path())

foreach name : ['cli', 'manual']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: table_support),
    depends: towline_cli,
    env: cli_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 900,
  )
endforeach
