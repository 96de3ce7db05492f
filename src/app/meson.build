app_sources = files(
  'tow-application.c',
  'tow-compare-details.c',
  'tow-compare-side.c',
  'tow-compare-view.c',
  'tow-describe.c',
  'tow-disruption-dialog.c',
  'tow-disruption-form.c',
  'tow-document.c',
  'tow-export-dialog.c',
  'tow-export-job.c',
  'tow-feedback.c',
  'tow-figure-box.c',
  'tow-file-chooser.c',
  'tow-form.c',
  'tow-gantt-view-keys.c',
  'tow-gantt-view-pointer.c',
  'tow-gantt-view.c',
  'tow-history-dialog.c',
  'tow-import-dialog.c',
  'tow-import-preview.c',
  'tow-legend-view.c',
  'tow-pin-offer.c',
  'tow-plan-view-actions.c',
  'tow-plan-view.c',
  'tow-print.c',
  'tow-progress.c',
  'tow-recovery.c',
  'tow-scenario-dialog.c',
  'tow-selection.c',
  'tow-settings.c',
  'tow-sidebar.c',
  'tow-sources-result.c',
  'tow-sources-scenario.c',
  'tow-split.c',
  'tow-start-page.c',
  'tow-style.c',
  'tow-table-clipboard.c',
  'tow-table-cursor.c',
  'tow-table-editor.c',
  'tow-table.c',
  'tow-tables.c',
  'tow-tradeoff-view.c',
  'tow-viewport.c',
  'tow-window-actions.c',
  'tow-window-open.c',
  'tow-window-save.c',
  'tow-window.c',
)

# Newer GTK and libadwaita are held to the API of the oldest that Towline runs on.
toolkit = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

# A library, so that tests and benchmarks can hold the window in their own process.
app = declare_dependency(
  link_with: static_library('towline-app', app_sources, resources, dependencies: [core, toolkit]),
  dependencies: [core, toolkit],
)

towline = executable('towline', 'main.c', dependencies: app, link_depends: schemas, install: true)
