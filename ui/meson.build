resources = gnome.compile_resources(
  'tow-resources',
  'towline.gresource.xml',
  source_dir: ['.', '../data', '../docs'],
  c_name: 'tow',
  extra_args: '--manual-register',
)
