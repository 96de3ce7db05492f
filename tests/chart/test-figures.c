/* Dropping a receiver must never look like a gain, in the figures or in the trade-off. */
#include "chart/gantt/tow-legend.h"
#include "chart/picture.h"
#include "chart/plots/tow-tradeoff.h"
#include "chart/tow-figures.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"
#include "support/tradeoff.h"
#include <math.h>

typedef struct
{
  TowResult *late;    /* serves both jobs, one of them late */
  TowResult *dropped; /* is on time by serving one */
  TowResult *broken;  /* is on time by serving both at once */
} Fixture;

static void
set_up (Fixture *self, gconstpointer data)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10, 'due': 10},"
                      "{'id': 'B', 'duration': 10, 'due': 10}], 'schedule': [{'job': 'A', "
                      "'tanker': 'T', 'start': 0},"
                      "{'job': 'B', 'tanker': 'T', 'start': 10}]");
  g_autoptr (TowProblem) dropped = tow_problem_copy (problem);
  g_autoptr (TowProblem) broken = tow_problem_copy (problem);

  dropped->slots[1] = TOW_NO_SLOT;
  broken->slots[1].start = 0;
  self->late = tow_result_new_standing (problem);
  self->dropped = tow_result_new_adjusted (self->late, dropped);
  self->broken = tow_result_new_standing (broken);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  tow_result_unref (self->late);
  tow_result_unref (self->dropped);
  tow_result_unref (self->broken);
}

static void
test_figures (Fixture *self, gconstpointer data)
{
  g_auto (TowFigures) dropped = tow_figures_make (self->dropped, self->late);
  g_auto (TowFigures) alone = tow_figures_make (self->late, NULL);

  g_assert_true (tow_figures_wins (self->late, self->dropped, NULL));
  g_assert_false (tow_figures_wins (self->dropped, self->late, NULL));
  g_assert_true (tow_figures_wins (self->late, self->broken, NULL));
  g_assert_false (tow_figures_wins (self->broken, self->late, NULL));
  g_assert_false (tow_figures_wins (self->late, self->late, NULL));

  /* Nor does one that the recommended repair beats, though an equal one may. */
  g_assert_true (tow_figures_wins (self->dropped, self->broken, self->dropped));
  g_assert_false (tow_figures_wins (self->dropped, self->broken, self->late));

  g_assert_cmpstr (dropped.items[0].label, ==, "unserved");
  for (int i = 0; i < TOW_N_FIGURES; i++)
    g_assert_cmpint (dropped.items[i].tone, !=, TOW_TONE_GOOD);
  g_assert_cmpstr (alone.items[0].label, ==, "unserved");
  g_assert_cmpstr (alone.items[1].value, ==, "1");
  g_assert_cmpstr (alone.items[1].label, ==, "late, by 10 min");
  g_assert_cmpstr (alone.items[2].value, ==, "10");
  g_assert_cmpstr (alone.items[3].value, ==, "20");
}

static void
test_plan_figures (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'settings': {'fuel_unit': 'lb', 'reserve': 100}, 'tankers': [{'id': 'T', 'fuel': 700}, "
      "{'id': 'U', 'fuel': 300}, {'id': 'V', 'fuel': 900, 'standby': true}, "
      "{'id': 'LOST', 'fuel': 800, 'outages': [{'from': 5}]}], "
      "'jobs': [{'id': 'A', 'duration': 10, 'fuel': 250}], "
      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}]");
  g_autoptr (TowResult) result = tow_result_new_standing (problem);
  g_auto (TowFigures) figures = tow_figures_make_plan (result);

  g_assert_cmpint (figures.n, ==, 6);
  g_assert_cmpstr (figures.items[2].value, ==, "550 lb");
  g_assert_cmpstr (figures.items[3].value, ==, "1 of 4");
  g_assert_cmpstr (figures.items[4].label, ==, "weighted tardiness");
}

static void
test_tradeoff (Fixture *self, gconstpointer data)
{
  g_auto (Picture) picture = picture_make (self->late);
  g_autoptr (GPtrArray) methods = g_ptr_array_new ();
  TowTradeoff chart = { .methods = methods };
  TowRect bounds = { 0, 0, 400, 300 };
  double x, y, late_x, late_y;

  g_ptr_array_add (methods, self->dropped);
  g_ptr_array_add (methods, self->late);
  tow_tradeoff_draw (&chart, picture.canvas, bounds);
  tradeoff_locate (&chart, picture.canvas, bounds, self->late, &late_x, &late_y);
  tradeoff_locate (&chart, picture.canvas, bounds, self->dropped, &x, &y);
  g_assert_cmpfloat (y, >, late_y); /* at its own weighted tardiness, which is less */
  g_assert_cmphex (picture_read (&picture, x, y), ==, picture.canvas->palette->danger);
  g_assert_true (
      tow_tradeoff_hit (&chart, picture.canvas, bounds, late_x + picture.canvas->em / 5, late_y)
      == self->late);
  g_assert_null (tow_tradeoff_hit (&chart, picture.canvas, bounds, x, (y + late_y) / 2));

  chart.recommended = self->late;
  picture_listen (&picture);
  tow_tradeoff_draw (&chart, picture.canvas, bounds);
  g_assert_true (picture_says (&picture, "Recommended"));
  g_assert_true (picture_says (&picture, "Current schedule: 1 unserved"));
  g_assert_false (picture_says (&picture, "the best leave 1 unserved"));
  g_ptr_array_remove (methods, self->late);
  chart.recommended = NULL;
  tow_tradeoff_draw (&chart, picture.canvas, bounds);
  g_assert_true (picture_says (&picture, "the best leave 1 unserved"));
}

static void
test_labels_on_one_line (Fixture *self, gconstpointer data)
{
  static const char *const names[] = { "partial", "regenerate", "right-shift", "insert" };
  g_auto (Picture) picture = picture_make (self->late);
  g_autoptr (GPtrArray) methods = g_ptr_array_new ();
  TowResult results[G_N_ELEMENTS (names)];

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      results[i] = (TowResult){ .method = names[i], .measures.moved = 9 + (int) i };
      g_ptr_array_add (methods, &results[i]);
    }
  picture_listen (&picture);
  tow_tradeoff_draw (&(TowTradeoff){ .methods = methods }, picture.canvas,
                     (TowRect){ 0, 0, 20 * picture.canvas->em, 13 * picture.canvas->em });
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_true (picture_says (&picture, tow_word_method (names[i])));
}

static void
note_box (gpointer boxes, cairo_t *cr, const char *text, TowRect line)
{
  /* From the baseline to the height of a capital and a descender. */
  g_array_append_vals (
      boxes, &(TowRect){ line.x, line.y - 0.75 * line.height, line.width, line.height }, 1);
}

static void
test_labels_keep_apart (Fixture *self, gconstpointer data)
{
  static const char *const names[] = { "partial", "regenerate", "right-shift", "insert",
                                       "optimize" };
  g_auto (Picture) picture = picture_make (self->late);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  picture.canvas->text_drawn = note_box;
  for (int round = 0; round < 60; round++)
    {
      g_autoptr (GPtrArray) methods = g_ptr_array_new ();
      g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (TowRect));
      TowResult results[G_N_ELEMENTS (names)];

      for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
        {
          results[i] =
              (TowResult){ .method = names[i],
                           .measures.moved = g_rand_int_range (random, 0, 6),
                           .measures.weighted_tardiness = g_rand_int_range (random, 0, 9) };
          g_ptr_array_add (methods, &results[i]);
        }
      picture.canvas->data = boxes;
      tow_tradeoff_draw (&(TowTradeoff){ .methods = methods, .recommended = &results[4] },
                         picture.canvas, (TowRect){ 0, 0, 300, 130 + 3 * round });
      for (guint i = 0; i < boxes->len; i++)
        for (guint k = 0; k < i; k++)
          {
            const TowRect a = g_array_index (boxes, TowRect, i);
            const TowRect b = g_array_index (boxes, TowRect, k);

            g_assert_false (a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height
                            && b.y < a.y + a.height);
          }
    }
}

static void
test_pending_in_legend (void)
{
  g_auto (Picture) picture =
      picture_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10, 'due': 10}],"
                     "'disruptions': [{'at': 5, 'type': 'arrival',"
                     "'job': {'id': 'B', 'duration': 5, 'due': 30}}]");

  picture_listen (&picture);
  tow_legend_draw (tow_legend_collect (tow_gantt_get_result (picture.gantt)), picture.canvas, 0, 0,
                   1000);
  g_assert_true (picture_says (&picture, "pending disruption"));
}

/* Beside a plan with an open call, a repair that counts from the told slots. */
static void
test_pencilled (void)
{
  g_autoptr (TowProblem) plan = scenario_parse (
      "'settings': {'notice': 30}, 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10}, "
      "{'id': 'B', 'duration': 10}, {'id': 'C', 'duration': 10}], 'schedule': [{'job': 'A', "
      "'tanker': 'T', 'start': 10}, "
      "{'job': 'B', 'tanker': 'T', 'start': 20}, {'job': 'C', 'tanker': 'T', 'start': 200}], "
      "'disruptions': ["
      "{'at': 1, 'type': 'release', 'job': 'C', 'release': 210}, {'at': 1, 'type': 'release', "
      "'job': 'B', 'release': 25}, "
      "{'at': 2, 'type': 'release', 'job': 'A', 'release': 12}]");
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = 2;

  g_autoptr (TowResult) first = tow_repair (plan, tow_method_find ("right-shift"), &options);
  g_autoptr (TowProblem) open = tow_result_accept (first);
  g_autoptr (TowResult) standing = tow_result_new_standing (open);
  g_autoptr (TowResult) shifted = tow_repair (open, tow_method_find ("right-shift"), NULL);
  g_autoptr (TowResult) best = tow_repair (open, tow_method_find ("recommend"), NULL);
  g_auto (TowFigures) of_shifted = tow_figures_make (shifted, best);
  g_auto (TowFigures) of_best = tow_figures_make (best, shifted);
  g_auto (Picture) picture = picture_make (best);

  g_assert_cmpint (shifted->measures.moved, <, best->measures.moved);
  g_assert_cmpstr (of_shifted.items[3].label, ==, "moved");
  g_assert_cmpstr (of_best.items[3].label, ==, "moved or pencilled");
  picture_listen (&picture);
  tow_legend_draw (tow_legend_collect (standing) | tow_legend_collect (best), picture.canvas, 0, 0,
                   1000);
  g_assert_true (picture_says (&picture, "moved, or crew not yet told"));
}

static void
test_legend (Fixture *self, gconstpointer data)
{
  g_auto (Picture) picture = picture_make (self->late);
  TowLegend plain = tow_legend_collect (self->late);
  TowLegend all = plain | tow_legend_collect (self->dropped) | tow_legend_collect (self->broken);
  TowRect line = tow_legend_measure (all, picture.canvas, INFINITY);
  TowRect wrapped = tow_legend_measure (all, picture.canvas, line.width - 1);

  g_assert_cmpfloat (tow_legend_measure (plain, picture.canvas, INFINITY).width, <, line.width / 2);
  g_assert_cmpfloat (wrapped.width, <, line.width);
  g_assert_cmpfloat (wrapped.height, ==, 2 * line.height);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/figures/order", Fixture, NULL, set_up, test_figures, tear_down);
  g_test_add ("/figures/trade-off", Fixture, NULL, set_up, test_tradeoff, tear_down);
  g_test_add ("/figures/legend", Fixture, NULL, set_up, test_legend, tear_down);
  g_test_add ("/figures/labels-on-one-line", Fixture, NULL, set_up, test_labels_on_one_line,
              tear_down);
  g_test_add ("/figures/labels-keep-apart", Fixture, NULL, set_up, test_labels_keep_apart,
              tear_down);
  g_test_add_func ("/figures/plan", test_plan_figures);
  g_test_add_func ("/figures/pending-in-legend", test_pending_in_legend);
  g_test_add_func ("/figures/pencilled", test_pencilled);
  return g_test_run ();
}
