#include "formats/export/tow-update-json.h"

#include "formats/json/tow-json-writer.h"
#include "formats/scenario/tow-file.h"

static void
put_cell (TowJsonWriter *out, const char *key, TowCellValue cell)
{
  if (cell.filled || cell.kind == TOW_KIND_FLAG)
    tow_file_put_value (out, &(TowField){ key, .kind = cell.kind }, cell.value);
  else
    tow_json_put_text (out, key, NULL);
}

static void
put_item (TowJsonWriter *out, const TowUpdate *update, const TowUpdateItem *item)
{
  if (item->kind == TOW_UPDATE_ADDED || item->kind == TOW_UPDATE_REMOVED)
    {
      tow_json_put_text (out, NULL, item->job);
      return;
    }

  const TowName title = tow_detail_field_get_title (item->field);
  g_autofree char *field = title != NULL ? g_strconcat ("details.", title, NULL)
                                         : g_strdup (tow_job_fields.fields[item->field].key);
  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_text (out, "job", item->job);
  tow_json_put_text (out, "field", field);
  put_cell (out, "was", tow_update_get_value (item, tow_update_get_job (update, item)));
  put_cell (out, "now", tow_update_get_value (item, tow_update_get_row (update, item)));
  tow_json_close (out);
}

GBytes *
tow_update_to_json (const TowUpdate *update)
{
  static const struct
  {
    TowUpdateKind kind;
    const char *key;
  } lists[] = { { TOW_UPDATE_ADDED, "added" },
                { TOW_UPDATE_REMOVED, "removed" },
                { TOW_UPDATE_CHANGED, "changed" },
                { TOW_UPDATE_CONFLICT, "conflicts" },
                { TOW_UPDATE_STARTED, "started" } };
  TowJsonWriter out = tow_json_start ();

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    {
      tow_json_open_list (&out, lists[list].key, TOW_JSON_BLOCK);
      for (guint i = 0; i < update->items->len; i++)
        if (g_array_index (update->items, TowUpdateItem, i).kind == lists[list].kind)
          put_item (&out, update, &g_array_index (update->items, TowUpdateItem, i));
      tow_json_close (&out);
    }
  return tow_json_finish (&out);
}
