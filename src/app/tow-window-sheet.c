/* The sheet that the jobs came from: noticing that it has changed, and taking in a revised one. */
#include "config.h"

#include "app/dialogs/tow-import-dialog.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/tow-disk.h"
#include "formats/update/tow-revision.h"
#include <glib/gi18n.h>
#include <glib/gstdio.h>

typedef struct
{
  TowName path;
  gint64 stamp;   /* of its time and size, when it was last read */
  TowName digest; /* NULL unless it has been read anew */
} Check;

static const TowRequests *
get_requests (TowWindow *self)
{
  return self->document != NULL
             ? tow_scenario_get_problem (tow_window_get_scenario (self))->requests
             : NULL;
}

static void
on_sheet_chosen (GtkWindow *window, GFile *file)
{
  if (file != NULL && TOW_WINDOW (window)->document != NULL)
    tow_import_dialog_revise (window, file, tow_window_get_scenario (TOW_WINDOW (window)));
}

static void
on_offer_taken (TowWindow *self)
{
  g_autoptr (GFile) file = self->sheet.path != NULL ? g_file_new_for_path (self->sheet.path) : NULL;

  if (tow_window_commit (self))
    on_sheet_chosen (GTK_WINDOW (self), file);
}

static gpointer
check (TowWork *work, gpointer input, GError **error)
{
  Check *self = input;
  GStatBuf status;

  if (g_stat (self->path, &status) != 0 || !S_ISREG (status.st_mode))
    return NULL;

  const gint64 stamp = status.st_mtim.tv_sec ^ status.st_mtim.tv_nsec << 20 ^ status.st_size << 32;
  g_autoptr (GBytes) bytes = stamp != self->stamp ? tow_file_read (self->path, NULL) : NULL;
  self->stamp = stamp;
  self->digest = bytes != NULL && g_bytes_get_size (bytes) > 0 ? tow_revision_digest (bytes) : NULL;
  return NULL;
}

static void
on_checked (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowWindow *self = owner;
  const Check *done = input;
  const TowRequests *requests = get_requests (self);

  g_clear_object (&self->sheet.check);
  self->sheet.stamp = done->stamp;
  if (done->digest == NULL || requests == NULL || done->digest == requests->digest)
    return;

  g_autofree char *name = g_filename_display_basename (done->path);
  g_autofree char *text = g_strdup_printf (_ ("“%s” has changed"), name);
  tow_toast_offer (GTK_WIDGET (self), text, _ ("_Update…"),
                   g_cclosure_new_object_swap (G_CALLBACK (on_offer_taken), G_OBJECT (self)));
}

static void
on_file_changed (TowWindow *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    tow_window_check_sheet (self);
}

void
tow_window_check_sheet (TowWindow *self)
{
  static const TowWorkFuncs funcs = { check, on_checked, NULL, g_free };

  if (self->sheet.path == NULL || !gtk_window_is_active (GTK_WINDOW (self)))
    return;
  g_clear_pointer (&self->sheet.check, tow_work_abandon);
  self->sheet.check = tow_work_start (
      &funcs, self, g_memdup2 (&(Check){ self->sheet.path, self->sheet.stamp }, sizeof (Check)));
}

void
tow_window_watch_sheet (TowWindow *self)
{
  const TowName path = get_requests (self) != NULL ? get_requests (self)->path : NULL;

  if (path == self->sheet.path && path != NULL)
    return;
  g_clear_object (&self->sheet.monitor);
  g_clear_pointer (&self->sheet.check, tow_work_abandon);
  self->sheet.path = path;
  self->sheet.stamp = 0;
  if (path == NULL)
    return;

  g_autoptr (GFile) file = g_file_new_for_path (path);
  self->sheet.monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->sheet.monitor != NULL)
    g_signal_connect_object (self->sheet.monitor, "changed", G_CALLBACK (on_file_changed), self,
                             G_CONNECT_SWAPPED);
  tow_window_check_sheet (self);
}

void
tow_window_choose_revision (TowWindow *self)
{
  static const char *const suffixes[] = { TOW_TABLE_SUFFIXES, NULL };

  tow_choose_file (GTK_WINDOW (self), _ ("Update From a Sheet"), NULL, _ ("Tables"), suffixes,
                   on_sheet_chosen);
}
