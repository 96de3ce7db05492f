#include "formats/import/values/tow-importer.h"

/* The keys of `spellings`. Where a name is given in two letter cases, those name two things. */
static char *
dup_spelling (const char *kind, const char *name, gboolean exact)
{
  g_autofree char *folded = tow_value_fold (name);

  return g_strconcat (kind, exact ? "=" : " ", exact || g_str_equal (folded, "?") ? name : folded,
                      NULL);
}

TowName
tow_importer_recall (const TowImporter *self, const char *kind, const char *name)
{
  g_autofree char *exact = dup_spelling (kind, name, TRUE);
  g_autofree char *folded = dup_spelling (kind, name, FALSE);

  return g_hash_table_lookup (self->spellings, exact)
             ?: g_hash_table_lookup (self->spellings, folded);
}

void
tow_importer_learn (TowImporter *self, const char *kind, TowName name)
{
  if (name == NULL)
    return;
  if (tow_importer_recall (self, kind, name) == NULL)
    g_hash_table_insert (self->spellings, dup_spelling (kind, name, FALSE), (gpointer) name);
  g_hash_table_insert (self->spellings, dup_spelling (kind, name, TRUE), (gpointer) name);
}

TowName
tow_importer_respell (const TowImporter *self, const char *kind, const char *name)
{
  return (name != NULL && !self->is_export ? tow_importer_recall (self, kind, name) : NULL)
             ?: tow_name (name);
}

void
tow_importer_learn_tanker (TowImporter *self, const TowTanker *tanker)
{
  tow_importer_learn (self, "tanker", tanker->id);
  tow_importer_learn (self, "track", tanker->track);
  for (TowNames system = tanker->systems; system != NULL && *system != NULL; system++)
    tow_importer_learn (self, "system", *system);
}

void
tow_importer_expect_spare (TowImporter *self, TowName id)
{
  tow_importer_learn (self, "tanker", id);
  if (!g_hash_table_contains (self->tankers, id))
    tow_index_set (self->tankers, id, TOW_MAX_TANKERS);
}

void
tow_importer_set_origin (TowImporter *self, TowOrigin origin)
{
  const gboolean is_dated = origin.kind == TOW_ORIGIN_DATE;

  self->problem->origin = origin;
  self->frame = (TowTimeFrame){ TRUE, TRUE, is_dated ? origin.day : 0 };
  if (is_dated || self->problem->zone != NULL)
    self->frame.zone =
        (TowStampZone){ TOW_ZONE_OFFSET, (gint16) (is_dated ? origin.utc_offset : 0) };
}
