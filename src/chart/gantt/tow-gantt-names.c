/* The scale at which bars hold their names, and the names of tankers that are named alike. */
#include "chart/gantt/tow-gantt-private.h"

#include <math.h>

/* In em. */
#define LETTER 0.55
#define HEAD_LETTERS 5

/* A usual bar then holds the first word of its name, and the others have theirs beside them. */
double
tow_gantt_get_readable_scale (const TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  double time = 0;
  double ems = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const char *id = problem->jobs[job].id;

      time += (double) tow_problem_get_visit (problem, job).duration;
      ems += fmin (1 + LETTER * (double) g_utf8_strlen (id, (gssize) strcspn (id, " ")), 6);
    }
  return problem->n_jobs > 0 ? time / ems : INFINITY;
}

/* Where a tanker's name first differs from the one that is most like it. */
static const char *
find_difference (const TowProblem *problem, int tanker)
{
  const char *name = problem->tankers[tanker].id;
  gsize shared = 0;

  for (int other = 0; other < problem->n_tankers; other++)
    {
      gsize n = 0;

      while (other != tanker && name[n] != '\0' && name[n] == problem->tankers[other].id[n])
        n++;
      shared = MAX (shared, n);
    }
  return shared > 0 ? g_utf8_find_prev_char (name, name + shared + (name[shared] != '\0')) : name;
}

char *
tow_gantt_dup_tanker_label (const TowGantt *self, TowCanvas *canvas, int tanker, double room)
{
  const char *name = self->result->problem->tankers[tanker].id;

  if (tow_canvas_measure (canvas, TOW_FONT_BOLD, name) <= room)
    return g_strdup (name);

  const char *difference = find_difference (self->result->problem, tanker);
  g_autofree char *telling = g_strndup (name, (gsize) (g_utf8_next_char (difference) - name));
  if (tow_canvas_measure (canvas, TOW_FONT_BOLD, telling) + 1.5 * canvas->em <= room
      || g_utf8_strlen (telling, -1) <= HEAD_LETTERS)
    return g_strdup (name);

  /* Its beginning, and as many of the words before the difference as there is room for. */
  const char *head = g_utf8_offset_to_pointer (name, HEAD_LETTERS);
  char *label = g_strdup_printf ("%.*s…%s", (int) (head - name), name, difference);
  for (const char *word = difference; word > head; word--)
    if (word[-1] == ' ')
      {
        g_autofree char *longer = g_strdup_printf ("%.*s…%s", (int) (head - name), name, word);

        if (tow_canvas_measure (canvas, TOW_FONT_BOLD, longer) > room)
          break;
        g_free (label);
        label = g_steal_pointer (&longer);
      }
  return label;
}
