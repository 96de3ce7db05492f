if get_option('window')
  # Compiled here too, so that the program runs from its build folder.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  install_subdir('icons', install_dir: get_option('datadir'))

  desktop_entry = i18n.merge_file(
    input: app_id + '.desktop.in',
    output: app_id + '.desktop',
    type: 'desktop',
    po_dir: '../po',
    install: true,
    install_dir: get_option('datadir') / 'applications',
  )
  metainfo = i18n.merge_file(
    input: custom_target(
      input: app_id + '.metainfo.xml.in',
      output: 'addressed.metainfo.xml.in',
      command: [
        find_program('../build-aux/fill-addresses'),
        '@INPUT@',
        get_option('homepage'),
        get_option('screenshots'),
      ],
      capture: true,
    ),
    output: app_id + '.metainfo.xml',
    po_dir: '../po',
    install: true,
    install_dir: get_option('datadir') / 'metainfo',
  )
  mime_type = files(app_id + '.xml')
  install_data(mime_type, install_dir: get_option('datadir') / 'mime' / 'packages')

  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: true,
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif

install_data('towline.schema.json')
install_subdir('examples', install_dir: get_option('datadir') / meson.project_name())
install_man('towline-cli.1')
install_data(
  'towline-cli.bash',
  rename: 'towline-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
