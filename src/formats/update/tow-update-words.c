#include "config.h"

#include "formats/update/tow-update-words.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

const char *
tow_update_get_heading (TowUpdateKind kind)
{
  static const char *const headings[TOW_N_UPDATE_KINDS] = {
    [TOW_UPDATE_CONFLICT] = N_ ("In conflict"), [TOW_UPDATE_ADDED] = N_ ("New request"),
    [TOW_UPDATE_CHANGED] = N_ ("Changed"),      [TOW_UPDATE_REMOVED] = N_ ("Gone"),
    [TOW_UPDATE_STARTED] = N_ ("Has started"),
  };

  return _ (headings[kind]);
}

static char *
word_value (const TowUpdate *self, const TowUpdateItem *item, const TowJob *job)
{
  const TowCellValue cell = tow_update_get_value (item, job);

  return cell.filled ? g_strdelimit (tow_cell_dup_text (&self->problem->origin, cell), "\r\n", ' ')
                     : g_strdup ("–");
}

static char *
word_job (const TowUpdate *self, const TowJob *job)
{
  g_autofree char *time = tow_format_time (&self->problem->origin, job->release);
  g_autofree char *aircraft = tow_word_aircraft (job);
  g_autofree char *fuel = tow_format_fuel (&self->problem->settings, job->fuel);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("ready at %s"), time);
  if (aircraft != NULL)
    g_string_append_printf (text, " · %s", aircraft);
  if (job->fuel > 0)
    g_string_append_printf (text, " · %s", fuel);
  return g_string_free (text, FALSE);
}

char *
tow_update_word_item (const TowUpdate *self, const TowUpdateItem *item)
{
  const TowJob *job = tow_update_get_job (self, item);
  const TowJob *row = tow_update_get_row (self, item);

  if (item->field == TOW_JOB_FIELD_ID)
    {
      g_autofree char *whole = word_job (self, row ?: job);

      return item->kind == TOW_UPDATE_CONFLICT
                 ? g_strdup_printf (_ ("you removed it, and the sheet has changed it: %s"), whole)
             : item->kind == TOW_UPDATE_STARTED
                 ? g_strdup (_ ("it is no longer on the sheet, and stays"))
                 : g_steal_pointer (&whole);
    }

  const char *title = tow_field_get_title (item->field, FALSE);
  g_autofree char *was = word_value (self, item, job);
  g_autofree char *now = word_value (self, item, row);
  if (item->kind == TOW_UPDATE_CHANGED)
    return g_strdup_printf ("%s %s → %s", title, was, now);
  /* Translators: a column's title, and two of its values. */
  return g_strdup_printf (item->kind == TOW_UPDATE_CONFLICT
                              ? _ ("%s: yours is %s, and the sheet now has %s")
                              : _ ("%s stays %s, though the sheet now has %s"),
                          title, was, now);
}

char *
tow_update_word_notes (const TowUpdate *self, const char *separator)
{
  GString *text = g_string_new (NULL);

  if (self->key != NULL)
    g_string_printf (text, _ ("Rows are matched by “%s”."), self->key);
  else
    g_string_assign (text, _ ("Rows are matched by callsign and nearest time."));
  if (self->items->len > 0)
    g_string_append_printf (
        text, "%s%s", separator,
        self->is_published ? _ ("The crews have the plan, so the changes are news, to be repaired.")
                           : _ ("No crew has the plan, so the changes are edits."));
  if (self->other_tanker != NULL)
    g_string_append_printf (
        g_string_append (text, separator),
        _ ("Tankers are not updated, though the sheet has other times or fuel for %s."),
        self->other_tanker);
  return g_string_free (text, FALSE);
}
