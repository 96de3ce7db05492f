#include "config.h"

#include "app/state/tow-settings.h"

#define MOST_RECENT 8

static GSettingsSchema *
find_schema (void)
{
  static const char *const beside_program[] = { "../../data", "../share/glib-2.0/schemas" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : ".");
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (beside_program) && schema == NULL; i++)
    {
      g_autofree char *path = g_build_filename (folder, beside_program[i], NULL);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (path, NULL, FALSE, NULL);

      if (source != NULL)
        schema = g_settings_schema_source_lookup (source, TOW_APP_ID, FALSE);
    }
  if (schema == NULL && installed != NULL)
    schema = g_settings_schema_source_lookup (installed, TOW_APP_ID, TRUE);
  if (schema == NULL)
    g_error ("The settings schema %s is not installed", TOW_APP_ID);
  return schema;
}

GSettings *
tow_settings_get (void)
{
  static GSettings *settings;

  if (settings == NULL)
    {
      g_autoptr (GSettingsSchema) schema = find_schema ();

      settings = g_settings_new_full (schema, NULL, NULL);
    }
  return settings;
}

void
tow_settings_note_recent (GFile *file, gboolean present)
{
  g_auto (GStrv) old = g_settings_get_strv (tow_settings_get (), "recent-files");
  g_autofree char *uri = g_file_get_uri (file);
  const char *uris[MOST_RECENT + 1] = { NULL };
  int n = 0;

  if (present)
    uris[n++] = uri;
  for (int i = 0; old[i] != NULL && n < MOST_RECENT; i++)
    if (!g_str_equal (old[i], uri))
      uris[n++] = old[i];
  g_settings_set_strv (tow_settings_get (), "recent-files", uris);
}
