#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/values/tow-reading-names.h"
#include "model/fields/tow-cell.h"
#include <glib/gi18n.h>

#define LONGEST_TEXT 100000

int
tow_reading_find_tanker (TowReading *self, int record, int column, TowName id)
{
  TowImporter *importer = self->importer;
  int index = tow_index_get (importer->tankers, id);

  if (index != TOW_NONE || importer->remarks->past_limit)
    return index;

  /* "Shell 1" beside "SHELL 1" is a slip of the hand, not one more tanker. */
  const TowName known = tow_importer_recall (importer, "tanker", id) ?: id;
  if (known != id && !importer->is_export)
    {
      tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                        _ ("“%s” is taken for the tanker “%s”"), id, known);
      index = tow_reading_find_tanker (self, record, column, known);
    }
  else if (importer->has_fleet)
    tow_reading_fail (self, record, column, TOW_CHOICE_NONE, _ ("there is no tanker “%s”"), id);
  else if (importer->problem->n_tankers == TOW_MAX_TANKERS)
    {
      importer->remarks->past_limit = TRUE;
      tow_reading_fail (self, record, TOW_NONE, TOW_CHOICE_NONE,
                        _ ("more than the limit of %d tankers"), TOW_MAX_TANKERS);
    }
  else
    {
      const TowTanker tanker = tow_tanker_make (id);

      if (known != id)
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("“%s” and “%s” are taken for two tankers"), id, known);
      tow_importer_learn (importer, "tanker", id);
      index = tow_problem_add_tanker (importer->problem, &tanker);
    }
  if (index != TOW_NONE)
    tow_index_set (importer->tankers, id, index);
  return index;
}

/* What a text was read as, since columns of names repeat few of them. */
typedef struct
{
  TowValue value;
  int count; /* of aircraft, or 0 */
  TowWord word;
} Known;

TowNames
tow_reading_parse_list (TowReading *self, int record, int meaning, const char *text)
{
  const int column = self->columns.of[meaning];
  const gboolean of_tankers = !tow_reading_means (self, meaning, "systems");
  g_auto (GStrv) parts = of_tankers && strchr (text, ';') == NULL
                                 && tow_importer_recall (self->importer, "tanker", text) != NULL
                             ? g_strdupv ((char *[]){ (char *) text, NULL })
                             : tow_words_split_list (text);
  g_autoptr (GPtrArray) names = g_ptr_array_sized_new (4);

  if (strchr (text, ';') == NULL && tow_words_is_exclusion (text))
    {
      tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                             _ ("“%s” says which are not meant; list those that are"));
      return NULL;
    }
  for (char **part = parts; *part != NULL && names->len <= TOW_MAX_TANKERS; part++)
    {
      TowName name = tow_name (*part);

      if (strchr (text, ';') == NULL && tow_words_classify (name) != TOW_WORD_OTHER
          && tow_importer_recall (self->importer, "tanker", name) == NULL)
        {
          tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                                 _ ("“%s” leaves open which are meant"));
          return NULL;
        }
      if (of_tankers)
        {
          const int tanker = tow_reading_find_tanker (self, record, column, name);

          name = tanker == TOW_NONE ? NULL
                 : tanker < self->importer->problem->n_tankers
                     ? self->importer->problem->tankers[tanker].id
                     : tow_importer_recall (self->importer, "tanker", name);
        }
      else
        {
          name = tow_importer_respell (self->importer, "system", name);
          tow_importer_learn (self->importer, "system", name);
        }
      if (name != NULL && !g_ptr_array_find (names, name, NULL))
        g_ptr_array_add (names, (gpointer) name);
    }
  return tow_names ((const char *const *) names->pdata, (int) names->len);
}

static Known
read_text (TowReading *self, int record, int meaning, const char *text)
{
  const TowField *field = &self->schema->meanings[meaning].field;
  const gboolean is_guarded =
      *text == '\\' && field->kind == TOW_KIND_NAME && tow_words_needs_guard (text);
  const gboolean is_learnt =
      tow_importer_recall (self->importer, field->kind == TOW_KIND_NAMES ? "tanker" : field->key,
                           text)
      == tow_name (text);
  Known known = { field->fallback, .word = is_learnt ? TOW_WORD_OTHER : tow_words_classify (text) };
  g_autofree char *type = NULL;

  if (known.word == TOW_WORD_UNKNOWN)
    tow_reading_note_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                           _ ("“%s” is read as not given"));
  if (known.word != TOW_WORD_OTHER)
    return known;
  if (g_str_has_suffix (field->key, "_details"))
    {
      g_auto (GStrv) titles = tow_words_split_list (text);

      known.value.names = tow_names ((const char *const *) titles, (int) g_strv_length (titles));
    }
  else if (field->kind == TOW_KIND_NAMES)
    known.value.names = tow_reading_parse_list (self, record, meaning, text);
  else if (field->kind == TOW_KIND_FLAG)
    {
      if (!tow_cell_parse_flag (text, &known.value.flag))
        tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                               _ ("“%s” is neither yes nor no"));
    }
  else if (field->kind == TOW_KIND_RULE)
    {
      g_autofree char *folded = tow_value_fold (text);

      if (!tow_rule_parse (folded, &known.value.rule))
        tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                               _ ("must be atc or atcr, got “%s”"));
    }
  else
    {
      if (!is_learnt && g_str_equal (field->key, "type"))
        type = tow_words_split_count (text, &known.count);
      if (type != NULL && (strpbrk (type, "+,&") != NULL || strstr (type, " and ") != NULL))
        tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                               _ ("“%s” names several types; give each its own row"));
      text = type ?: text + is_guarded;
      known.value.name = g_str_equal (field->key, "tanker")
                             ? tow_name (text)
                             : tow_importer_respell (self->importer, field->key, text);
    }
  return known;
}

/* Takes the number of aircraft from a type such as "4x F-16". */
static void
take_count (TowReading *self, int record, int meaning, int count)
{
  const int aircraft = tow_schema_find (self->schema, "aircraft");

  if (!tow_reading_is_empty (self, record, aircraft)
      && tow_reading_get_value (self, record, aircraft).count != count)
    tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                           _ ("“%s” contradicts the number of aircraft in its row"));
  tow_reading_set_value (self, record, aircraft, (TowValue){ .count = count });
}

void
tow_reading_read_names (TowReading *self, int meaning)
{
  const int column = self->columns.of[meaning];
  const gboolean with_words = self->schema->meanings[meaning].field.kind != TOW_KIND_NAME
                              || tow_words_count_under (self->schema->meanings[meaning].field.key);
  const gboolean takes_ditto =
      !self->importer->is_export && tow_reading_means (self, meaning, "id");
  g_autoptr (GHashTable) all = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  Known above = { .word = TOW_WORD_DITTO };

  for (int record = 0; record < self->n; record++)
    {
      const TowGridCell cell = tow_reading_get_cell (self, record, meaning);
      Known known = { self->schema->meanings[meaning].field.fallback };

      if (cell.kind == TOW_CELL_BROKEN)
        tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE, NULL);
      else if (strnlen (cell.text, LONGEST_TEXT + 1) > LONGEST_TEXT)
        tow_reading_fail (self, record, column, TOW_CHOICE_NONE,
                          _ ("longer than the limit of %d bytes"), LONGEST_TEXT);
      else if (*cell.text != '\0' && !with_words)
        known = (Known){ { .name = tow_name (cell.text) },
                         .word = takes_ditto ? tow_words_classify (cell.text) : TOW_WORD_OTHER };
      else if (g_hash_table_contains (all, cell.text))
        known = *(const Known *) g_hash_table_lookup (all, cell.text);
      else if (*cell.text != '\0')
        {
          known = read_text (self, record, meaning, cell.text);
          g_hash_table_insert (all, (gpointer) cell.text, g_memdup2 (&known, sizeof known));
        }
      if (known.word == TOW_WORD_DITTO && record == 0)
        tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                               _ ("“%s” has no row above it"));
      else if (known.word == TOW_WORD_DITTO)
        known = above;
      tow_reading_set_value (self, record, meaning, known.value);
      if (known.count > 0)
        take_count (self, record, meaning, known.count);
      above = known;
    }
}
