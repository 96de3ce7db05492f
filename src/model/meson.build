core_sources += files(
  'tow-clock.c',
  'tow-error.c',
  'tow-number.c',
)
