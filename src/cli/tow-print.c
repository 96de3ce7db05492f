#include "config.h"

#include "chart/tow-figures.h"
#include "cli/tow-print.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

struct TowListing
{
  const char *alignment;
  GPtrArray *cells;
};

static char *
defuse (char *text, gboolean keep_lines)
{
  for (guchar *c = (guchar *) text; *c != '\0'; c++)
    if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0)
      c[1] = 0xa0;
    else if (g_ascii_iscntrl (*c) && !(keep_lines && *c == '\n'))
      *c = ' ';
  return text;
}

static void
print_through (void (*print) (const char *format, ...), const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);

  print ("%s\n", defuse (text, TRUE));
}

void
tow_print_note (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_through (g_printerr, format, arguments);
  va_end (arguments);
}

void
tow_print_line (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_through (g_print, format, arguments);
  va_end (arguments);
}

TowListing *
tow_listing_new (const char *alignment)
{
  TowListing *self = g_new (TowListing, 1);

  *self = (TowListing){ alignment, g_ptr_array_new_with_free_func (g_free) };
  return self;
}

void
tow_listing_take (TowListing *self, char *text)
{
  g_ptr_array_add (self->cells, text != NULL ? defuse (text, FALSE) : g_strdup (""));
}

void
tow_listing_add (TowListing *self, const char *text)
{
  tow_listing_take (self, g_strdup (text));
}

static int
measure (const char *text)
{
  int width = 0;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    width += g_unichar_iszerowidth (g_utf8_get_char (text))
                 ? 0
                 : 1 + g_unichar_iswide (g_utf8_get_char (text));
  return width;
}

void
tow_listing_print (TowListing *self)
{
  gsize n_columns = strlen (self->alignment);
  g_autofree int *widths = g_new0 (int, n_columns);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], measure (self->cells->pdata[i]));
  for (guint i = 0; i < self->cells->len; i++)
    {
      int padding = widths[i % n_columns] - measure (self->cells->pdata[i]);
      gboolean right = self->alignment[i % n_columns] == 'r';

      g_string_append_printf (text, "%*s%s%*s  ", right ? padding : 0, "",
                              (const char *) self->cells->pdata[i], right ? 0 : padding, "");
      if (i % n_columns < n_columns - 1)
        continue;
      while (text->len > 0 && text->str[text->len - 1] == ' ')
        g_string_truncate (text, text->len - 1);
      g_string_append_c (text, '\n');
    }
  g_print ("%s", text->str);
  g_ptr_array_unref (self->cells);
  g_free (self);
}

/* A listing under untranslated titles, one for each column. */
static TowListing *
start_listing (const char *alignment, const char *const *titles)
{
  TowListing *listing = tow_listing_new (alignment);

  for (gsize i = 0; i < strlen (alignment); i++)
    tow_listing_add (listing, *titles[i] != '\0' ? _ (titles[i]) : NULL);
  return listing;
}

void
tow_print_heading (const TowResult *result)
{
  if (result->problem->name != NULL)
    tow_print_line ("%s", result->problem->name);
  for (guint i = 0; i < result->applied->len; i++)
    {
      g_autoptr (GArray) one = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
      g_autofree char *news = tow_word_disruptions (
          result->before,
          g_array_append_vals (one, &g_array_index (result->applied, TowDisruption, i), 1));

      tow_print_line ("%s", news);
    }
  if (result->problem->name != NULL || result->applied->len > 0)
    g_print ("\n");
}

static const char *
get_verdict (const GPtrArray *results, guint index)
{
  const TowResult *result = results->pdata[index];
  gboolean wins = results->len > 1;

  for (guint i = 0; i < results->len && wins; i++)
    wins = i == index || tow_figures_wins (result, results->pdata[i], NULL);
  return result->proven ? _ ("proven best") : wins ? _ ("best") : NULL;
}

static void
print_cost (const TowResult *result)
{
  g_autofree char *verdict = tow_word_verdict (result);
  g_autofree char *cost = tow_word_cost (result);
  g_autofree char *both = g_strjoin (" ", verdict ?: cost, verdict != NULL ? cost : NULL, NULL);

  if (*both != '\0')
    tow_print_line (_ ("%s: %s"), tow_word_method (result->method), both);
}

void
tow_print_figures (const GPtrArray *results)
{
  TowListing *listing = start_listing (
      "lrrrrrrrl",
      (const char *[]){ N_ ("Method"), N_ ("Unserved"), N_ ("Weighted tardiness"), N_ ("Late"),
                        N_ ("Moved"), N_ ("Reassigned"), N_ ("Shift"), N_ ("Last end"), "" });

  for (guint i = 0; i < results->len; i++)
    {
      const TowResult *result = results->pdata[i];
      const TowMeasures *measures = &result->measures;

      tow_listing_add (listing, tow_word_result (result));
      tow_listing_take (listing, tow_format_number (measures->unserved));
      tow_listing_take (listing, tow_format_number (measures->weighted_tardiness));
      tow_listing_take (listing, tow_format_number (measures->late));
      tow_listing_take (listing,
                        result->method != NULL && measures->movable > 0
                            ? g_strdup_printf (_ ("%d of %d"), measures->moved, measures->movable)
                            : tow_format_number (measures->moved));
      tow_listing_take (listing, tow_format_number (measures->reassigned));
      tow_listing_take (listing, tow_format_duration (measures->shift));
      tow_listing_take (listing, tow_format_time (&result->problem->origin, measures->makespan));
      tow_listing_add (listing, get_verdict (results, i));
    }
  tow_listing_print (listing);
  for (guint i = 0; i < results->len; i++)
    print_cost (results->pdata[i]);
}

void
tow_print_table (const TowTableText *text)
{
  const int n = (int) text->columns->len;
  g_autofree char *alignment = g_strnfill (n, 'l');
  TowListing *listing = tow_listing_new (alignment);
  const char *previous = NULL;
  gboolean has_headings = FALSE;

  for (int place = 0; place < n; place++)
    has_headings |= tow_table_text_get_column (text, place)->heading != NULL;

  for (int place = 0; place < n; place++)
    {
      const TowTableColumn *column = tow_table_text_get_column (text, place);

      alignment[place] = column->is_numeric ? 'r' : 'l';
      if (has_headings)
        tow_listing_add (listing, column->heading != previous ? column->heading : NULL);
      previous = column->heading;
    }
  for (int row = -1; row < text->n_rows; row++)
    for (int place = 0; place < n; place++)
      tow_listing_take (listing, tow_table_text_dup (text, row, place));
  tow_listing_print (listing);
}

void
tow_print_changes (const TowResult *result, gboolean named)
{
  g_auto (TowTableText) changes =
      tow_table_text_make (&tow_change_table, (TowTableData){ .result = result });

  if (changes.n_rows == 0)
    return;
  g_print ("\n");
  if (named)
    tow_print_line ("%s", tow_word_method (result->method));
  tow_print_table (&changes);
}

void
tow_print_schedule (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  TowListing *listing;

  if (result->rows.first[problem->n_tankers] == 0)
    return;
  g_print ("\n");
  listing = start_listing ("llrrrrl", (const char *[]){ N_ ("Tanker"), N_ ("Receiver"),
                                                        N_ ("Start"), N_ ("End"), N_ ("Due"),
                                                        N_ ("Late by"), N_ ("State") });
  for (int i = 0; i < result->rows.first[problem->n_tankers]; i++)
    {
      int job = result->rows.jobs[i];
      TowSlot slot = problem->slots[job];

      tow_listing_add (listing, tow_word_name (problem->tankers[slot.tanker].id));
      tow_listing_add (listing, tow_word_name (problem->jobs[job].id));
      tow_listing_take (listing, tow_format_time (&problem->origin, slot.start));
      tow_listing_take (listing,
                        tow_format_time (&problem->origin, tow_problem_get_end (problem, job)));
      tow_listing_take (listing, tow_format_time (&problem->origin, problem->jobs[job].due));
      tow_listing_take (listing, tow_job_field_dup_text (TOW_JOB_FIELD_LATE, result, job));
      tow_listing_add (listing, tow_word_state (result, job));
    }
  tow_listing_print (listing);
}
