/* Details as columns beside the fields, and as the text of one cell. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "model/fields/tow-field.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* Past the fields of any record. A title's quark is added to it. */
#define FIRST_DETAIL 1000

int
tow_detail_field (TowName title)
{
  return FIRST_DETAIL + (int) g_quark_from_static_string (title);
}

TowName
tow_detail_field_get_title (int field)
{
  return field > FIRST_DETAIL ? tow_name (g_quark_to_string (field - FIRST_DETAIL)) : NULL;
}

TowCellValue
tow_detail_field_get (int field, TowDetails details)
{
  const TowName text = tow_details_get (details, tow_detail_field_get_title (field));

  return (TowCellValue){ text != NULL, TOW_KIND_NAME, { .name = text } };
}

static void
append_escaped (GString *list, const char *text, const char *special)
{
  for (; *text != '\0'; text++)
    {
      if (strchr (special, *text) != NULL)
        g_string_append_c (list, '\\');
      g_string_append_c (list, *text);
    }
}

char *
tow_cell_format_details (TowDetails details)
{
  GString *text = g_string_new (NULL);

  for (; details != NULL && details->title != NULL; details++)
    {
      append_escaped (g_string_append (text, text->len > 0 ? "; " : ""), details->title, "\\;:");
      append_escaped (g_string_append (text, ": "), details->text, "\\;");
    }
  return g_string_free (text, FALSE);
}

/* The stripped text up to one of `ends`, at which `*at` is left. */
static TowName
take_part (const char **at, const char *ends)
{
  g_autoptr (GString) part = g_string_new (NULL);

  for (; strchr (ends, **at) == NULL; ++*at)
    {
      *at += **at == '\\' && (*at)[1] != '\0';
      g_string_append_c (part, **at);
    }
  return tow_name (g_strstrip (part->str));
}

gboolean
tow_cell_parse_details (const char *text, TowDetails *details, GError **error)
{
  TowDetails parsed = NULL;
  int n = 0;

  for (const char *at = text; *at != '\0'; at += *at == ';')
    {
      const TowName title = take_part (&at, ":;");

      if (*title == '\0' || *at++ != ':' || ++n > TOW_MAX_DETAILS)
        return tow_fail (error, TOW_ERROR_INVALID, "%s",
                         _ ("give a title and its text, such as “Package: A; Altitude: FL220”"));
      parsed = tow_details_set (parsed, title, take_part (&at, ";"));
    }
  *details = parsed;
  return TRUE;
}
