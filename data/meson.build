if get_option('window')
  # Compiled here too, so that the program runs from its build folder.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  install_subdir('icons', install_dir: get_option('datadir'))
  gnome.post_install(glib_compile_schemas: true)
endif
