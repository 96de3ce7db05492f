core_sources += files(
  'tow-disruption.c',
  'tow-history.c',
  'tow-name.c',
  'tow-problem.c',
  'tow-rules.c',
  'tow-types.c',
)
