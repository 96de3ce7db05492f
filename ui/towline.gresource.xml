<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/towline/Towline">
    <file>style.css</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file compressed="true">examples/full-day.towline</file>
    <file compressed="true">examples/two-tracks.towline</file>
    <file compressed="true">examples/paper-example.towline</file>
    <file compressed="true">examples/refuelling-day.towline</file>
  </gresource>
  <gresource prefix="/org/towline/Towline/ui">
    <file>call-row.ui</file>
    <file>history-dialog.ui</file>
    <file>tow-advice-bar.ui</file>
    <file>tow-answer-page.ui</file>
    <file>tow-call-list.ui</file>
    <file>tow-columns-button.ui</file>
    <file>tow-compare-details.ui</file>
    <file>tow-compare-side.ui</file>
    <file>tow-compare-view.ui</file>
    <file>tow-disruption-dialog.ui</file>
    <file>tow-disruption-form.ui</file>
    <file>tow-export-dialog.ui</file>
    <file>tow-import-dialog.ui</file>
    <file>tow-job-finder.ui</file>
    <file>tow-now-button.ui</file>
    <file>tow-plan-view.ui</file>
    <file>tow-help-window.ui</file>
    <file>tow-progress.ui</file>
    <file>tow-remedy-dialog.ui</file>
    <file>tow-scenario-dialog.ui</file>
    <file>tow-scope-chooser.ui</file>
    <file>tow-sidebar.ui</file>
    <file>tow-slots-popover.ui</file>
    <file>tow-start-page.ui</file>
    <file>tow-study-form.ui</file>
    <file>tow-study-view.ui</file>
    <file>tow-method-page.ui</file>
    <file>tow-tables.ui</file>
    <file>tow-toast.ui</file>
    <file>tow-update-dialog.ui</file>
    <file>tow-view-button.ui</file>
    <file>tow-window.ui</file>
    <file>trim-form.ui</file>
  </gresource>
  <gresource prefix="/org/towline/Towline/icons/scalable">
    <file alias="actions/tow-compare-symbolic.svg">icons/tow-compare-symbolic.svg</file>
    <file alias="actions/tow-plan-symbolic.svg">icons/tow-plan-symbolic.svg</file>
    <file alias="actions/tow-stack-symbolic.svg">icons/tow-stack-symbolic.svg</file>
    <file alias="actions/tow-study-symbolic.svg">icons/tow-study-symbolic.svg</file>
    <file alias="apps/org.towline.Towline.svg">icons/hicolor/scalable/apps/org.towline.Towline.svg</file>
  </gresource>
  <gresource prefix="/org/towline/Towline/manual">
    <file compressed="true">evening.md</file>
    <file compressed="true">day.md</file>
    <file compressed="true">afterwards.md</file>
    <file compressed="true">reference.md</file>
    <file compressed="true">spreadsheets.md</file>
    <file compressed="true">study.md</file>
    <file compressed="true">methods.md</file>
    <file compressed="true">files.md</file>
    <file compressed="true">command-line.md</file>
  </gresource>
</gresources>
