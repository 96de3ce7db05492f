core_sources = []
subdir('engine')
subdir('model')
subdir('formats')
subdir('chart')

core_includes = include_directories('.', '..')
core_dependencies = [
  cc.find_library('m', required: false),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]

# Everything below the two programs. It does not link GTK.
core = declare_dependency(
  link_with: static_library(
    'towline',
    core_sources,
    include_directories: core_includes,
    dependencies: core_dependencies,
  ),
  include_directories: core_includes,
  dependencies: core_dependencies,
)

subdir('cli')
if get_option('window')
  subdir('app')
endif
