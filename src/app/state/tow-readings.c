#include "app/state/tow-readings.h"

#include "app/state/tow-settings.h"
#include "engine/problem/tow-details.h"

#define KEY "readings"
#define MOST_KEPT 30

TowName
tow_readings_sign (const TowImport *import)
{
  const TowSheetList *jobs = &import->layout.of[TOW_SHEET_JOBS];
  g_autoptr (GString) titles = g_string_new (NULL);

  for (int column = 0; column < MIN (tow_grid_get_n_columns (jobs->grid), TOW_MAX_DETAILS);
       column++)
    g_string_append_printf (titles, "%s\n",
                            tow_columns_get_label (&jobs->columns, jobs->grid, column));

  g_autofree char *folded = g_utf8_casefold (titles->str, -1);
  g_autofree char *signature = g_compute_checksum_for_string (G_CHECKSUM_SHA1, folded, -1);
  return tow_name (signature);
}

gboolean
tow_readings_recall (const char *signature, TowImportOptions *options)
{
  g_autoptr (GVariant) all = g_settings_get_value (tow_settings_get (), KEY);
  g_autoptr (GVariant) kept = g_variant_lookup_value (all, signature, NULL);
  TowDetails reading = NULL;

  for (gsize i = 0; kept != NULL && i < g_variant_n_children (kept); i++)
    {
      const char *key;
      const char *answer;

      g_variant_get_child (kept, i, "{&s&s}", &key, &answer);
      reading = tow_details_set (reading, tow_name (key), tow_name (answer));
    }
  tow_options_recall (options, reading);
  return reading != NULL;
}

void
tow_readings_remember (const char *signature, const TowImportOptions *options)
{
  g_autoptr (GVariant) all = g_settings_get_value (tow_settings_get (), KEY);
  TowImportOptions lasting = { .said = options->said };
  GVariantBuilder reading;
  GVariantBuilder kept;

  /* A doubt is about one cell, and an offset is for one season. */
  for (TowChoice choice = 0; choice < TOW_N_CHOICES; choice++)
    lasting.answers[choice] =
        choice != TOW_CHOICE_DOUBTS && choice != TOW_CHOICE_ZONE ? options->answers[choice] : 0;
  g_variant_builder_init (&reading, G_VARIANT_TYPE ("a{ss}"));
  for (TowDetails item = tow_options_remember (&lasting); item != NULL && item->title != NULL;
       item++)
    g_variant_builder_add (&reading, "{ss}", item->title, item->text);
  g_variant_builder_init (&kept, G_VARIANT_TYPE ("a{sa{ss}}"));
  g_variant_builder_add (&kept, "{sa{ss}}", signature, &reading);
  for (gsize i = 0; i < MIN (g_variant_n_children (all), MOST_KEPT); i++)
    {
      g_autoptr (GVariant) entry = g_variant_get_child_value (all, i);
      const char *other;

      g_variant_get_child (entry, 0, "&s", &other);
      if (!g_str_equal (other, signature))
        g_variant_builder_add_value (&kept, entry);
    }
  g_settings_set_value (tow_settings_get (), KEY, g_variant_builder_end (&kept));
}
