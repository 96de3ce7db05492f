core_sources += files(
  'tow-cell.c',
  'tow-clock.c',
  'tow-commands.c',
  'tow-error.c',
  'tow-job-field.c',
  'tow-number.c',
  'tow-row.c',
  'tow-scenario.c',
  'tow-tanker-field.c',
  'tow-wording-reasons.c',
  'tow-wording-trace.c',
  'tow-wording.c',
)
