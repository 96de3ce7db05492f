/* The answers of a TowImportOptions that are text, and all of them as text. */
#include "engine/problem/tow-details.h"
#include "formats/import/choices/tow-choice.h"

/* An empty text cannot be remembered. */
#define NO_COLUMN "–"

static TowName
make_key (const char *what, TowSheetKind kind, const char *name)
{
  const char *sheet = kind == TOW_SHEET_JOBS      ? "jobs"
                      : kind == TOW_SHEET_TANKERS ? "tankers"
                                                  : "types";
  g_autofree char *folded = g_utf8_casefold (name, -1);
  g_autofree char *key = g_strjoin (" ", what, sheet, folded, NULL);

  return tow_name (key);
}

static TowName
get (const TowImportOptions *self, const char *what, TowSheetKind kind, const char *name)
{
  return self != NULL && self->said != NULL && kind <= TOW_SHEET_TYPES
             ? tow_details_get (self->said, make_key (what, kind, name))
             : NULL;
}

static const char *
get_key (TowSheetKind kind, int meaning)
{
  return tow_schema_get (kind)->meanings[meaning].field.key;
}

const char *
tow_options_get_column (const TowImportOptions *self, TowSheetKind kind, int meaning)
{
  const char *name =
      kind <= TOW_SHEET_TANKERS ? get (self, "column", kind, get_key (kind, meaning)) : NULL;

  if (self != NULL && kind == TOW_SHEET_JOBS && self->names[meaning] != NULL)
    return self->names[meaning];
  return g_strcmp0 (name, NO_COLUMN) == 0 ? "" : name;
}

void
tow_options_set_column (TowImportOptions *self, TowSheetKind kind, int meaning, const char *name)
{
  if (kind == TOW_SHEET_TYPES)
    return;
  self->said = tow_details_set (self->said, make_key ("column", kind, get_key (kind, meaning)),
                                tow_name (g_strcmp0 (name, "") == 0 ? NO_COLUMN : name));
}

TowName
tow_options_get_meaning (const TowImportOptions *self, TowSheetKind kind, const char *title)
{
  return get (self, "title", kind, title);
}

void
tow_options_set_meaning (TowImportOptions *self, TowSheetKind kind, const char *title,
                         const char *key)
{
  self->said = tow_details_set (self->said, make_key ("title", kind, title), tow_name (key));
}

TowName
tow_options_get_rate (const TowImportOptions *self, const char *type)
{
  return get (self, "rate", TOW_SHEET_TYPES, type);
}

void
tow_options_set_rate (TowImportOptions *self, const char *type, const char *rate)
{
  self->said =
      tow_details_set (self->said, make_key ("rate", TOW_SHEET_TYPES, type), tow_name (rate));
}

#define TEXT(member) { #member, offsetof (TowImportOptions, member), TOW_KIND_NAME },
#define COUNT(member) { #member, offsetof (TowImportOptions, member), TOW_KIND_COUNT },
static const TowFields others = TOW_FIELD_TABLE (TEXT (encoding) TEXT (sheet) TEXT (
    tanker_sheet) TEXT (zone) COUNT (day_minute) COUNT (last_rank));

/* "--times", under which the number of its answer is kept. */
static TowName
name_choice (TowChoice choice)
{
  const char *option = tow_choice_get_option (choice);
  g_autofree char *name = g_strndup (option, strcspn (option, " "));

  return tow_name (name);
}

static TowName
spell_count (int count)
{
  g_autofree char *text = count != 0 ? g_strdup_printf ("%d", count) : NULL;

  return tow_name (text);
}

static int
read_count (const char *text, int most)
{
  guint64 count = 0;

  return text != NULL && g_ascii_string_to_unsigned (text, 10, 0, most, &count, NULL) ? (int) count
                                                                                      : 0;
}

TowDetails
tow_options_remember (const TowImportOptions *self)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (TowDetail));
  TowImportOptions named = *self;

  for (TowChoice choice = TOW_CHOICE_COLUMN + 1; choice < TOW_N_CHOICES; choice++)
    g_array_append_vals (
        items, &(TowDetail){ name_choice (choice), spell_count (self->answers[choice]) }, 1);
  for (const TowField *field = others.fields; field < others.fields + others.n; field++)
    {
      const TowValue value = tow_field_get (field, self);

      g_array_append_vals (items,
                           &(TowDetail){ tow_name (field->key), field->kind == TOW_KIND_NAME
                                                                    ? tow_name (value.name)
                                                                    : spell_count (value.count) },
                           1);
    }
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    if (self->names[meaning] != NULL)
      tow_options_set_column (&named, TOW_SHEET_JOBS, meaning, self->names[meaning]);
  for (TowDetails item = named.said; item != NULL && item->title != NULL; item++)
    g_array_append_val (items, *item);
  return tow_details ((const TowDetail *) items->data, (int) MIN (items->len, TOW_MAX_DETAILS));
}

void
tow_options_recall (TowImportOptions *self, TowDetails remembered)
{
  for (TowChoice choice = TOW_CHOICE_COLUMN + 1; choice < TOW_N_CHOICES; choice++)
    self->answers[choice] = self->answers[choice]
                                ?: read_count (tow_details_get (remembered, name_choice (choice)),
                                               tow_choice_count_answers (choice));
  for (const TowField *field = others.fields; field < others.fields + others.n; field++)
    {
      const TowName text = tow_details_get (remembered, tow_name (field->key));

      if (!tow_field_is_set (field, self))
        tow_field_set (field, self,
                       field->kind == TOW_KIND_NAME
                           ? (TowValue){ .name = text }
                           : (TowValue){ .count = read_count (text, TOW_MAX_COUNT) });
    }
  for (; remembered != NULL && remembered->title != NULL; remembered++)
    if (strchr (remembered->title, ' ') != NULL
        && tow_details_get (self->said, remembered->title) == NULL)
      self->said = tow_details_set (self->said, remembered->title, remembered->text);
}
