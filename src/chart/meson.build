core_sources += files(
  'tow-axis.c',
  'tow-canvas.c',
  'tow-figures.c',
  'tow-gantt-bars.c',
  'tow-gantt-draw.c',
  'tow-gantt-layout.c',
  'tow-gantt-overlay.c',
  'tow-gantt.c',
  'tow-legend.c',
  'tow-palette.c',
  'tow-symbols.c',
  'tow-tradeoff.c',
)
