project(
  'towline',
  'c',
  version: '3.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.towline.Towline'
cc = meson.get_compiler('c')
if cc.sizeof('void *') < 8
  error('Towline needs a 64-bit machine, because it counts fuel exactly in 128-bit integers.')
endif

gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wvla',
    # Fused multiply-add would make ties, and so schedules, depend on the processor.
    '-ffp-contract=off',
  ),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DG_LOG_DOMAIN="Towline"',
  language: 'c',
)

config = configuration_data()
config.set_quoted('TOW_APP_ID', app_id)
config.set_quoted('TOW_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', 'towline')
config.set_quoted('TOW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

subdir('data')
if get_option('window')
  subdir('ui')
endif
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
