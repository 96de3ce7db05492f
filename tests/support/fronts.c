#include "support/fronts.h"

#include "support/scenarios.h"

static void
append_point (GString *text, int moved, double tardiness)
{
  g_string_append_printf (text, "%s%d:%.9g", text->len > 0 ? " " : "", moved, tardiness);
}

char *
front_describe (const GPtrArray *points)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < points->len; i++)
    {
      const TowResult *point = points->pdata[i];

      append_point (text, point->measures.moved, point->measures.weighted_tardiness);
    }
  return g_string_free (text, FALSE);
}

char *
front_describe_expected (const char *scenario_path)
{
  g_autoptr (JsonNode) expected = scenario_load_expected (scenario_path);
  JsonArray *points = json_object_get_array_member (json_node_get_object (expected), "front");
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < json_array_get_length (points); i++)
    {
      JsonObject *point = json_array_get_object_element (points, i);

      append_point (text, (int) json_object_get_int_member (point, "moved"),
                    json_object_get_double_member (point, "weighted_tardiness"));
    }
  return g_string_free (text, FALSE);
}
