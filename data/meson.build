if get_option('window')
  # Compiled here too, so that the program runs from its build folder.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  install_subdir('icons', install_dir: get_option('datadir'))
  gnome.post_install(glib_compile_schemas: true)
endif

install_data('towline.schema.json')
install_subdir('examples', install_dir: get_option('datadir') / meson.project_name())
install_man('towline-cli.1')
install_data(
  'towline-cli.bash',
  rename: 'towline-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
