test_support = declare_dependency(dependencies: core, include_directories: include_directories('..'))
