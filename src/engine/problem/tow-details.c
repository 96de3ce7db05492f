#include "engine/problem/tow-details.h"

static int
count (TowDetails self)
{
  int n = 0;

  while (self != NULL && self[n].title != NULL)
    n++;
  return n;
}

TowDetails
tow_details (const TowDetail *items, int n)
{
  g_autofree TowDetail *kept = g_new0 (TowDetail, n + 1);
  int n_kept = 0;

  for (int i = 0; i < n; i++)
    if (items[i].text != NULL && *items[i].text != '\0')
      kept[n_kept++] = items[i];
  return n_kept > 0 ? tow_intern (kept, (n_kept + 1) * sizeof (TowDetail)) : NULL;
}

TowName
tow_details_get (TowDetails self, TowName title)
{
  for (; self != NULL && self->title != NULL; self++)
    if (self->title == title)
      return self->text;
  return NULL;
}

TowDetails
tow_details_set (TowDetails self, TowName title, TowName text)
{
  const int n = count (self);
  g_autofree TowDetail *items = g_new0 (TowDetail, n + 1);
  int place = n;

  for (int i = 0; i < n; i++)
    {
      items[i] = self[i];
      place = self[i].title == title ? i : place;
    }
  items[place] = (TowDetail){ title, text };
  return tow_details (items, n + 1);
}

gboolean
tow_details_equal (TowDetails a, TowDetails b)
{
  for (TowDetails item = a; a != b && item != NULL && item->title != NULL; item++)
    if (tow_details_get (b, item->title) != item->text)
      return FALSE;
  return a == b || count (a) == count (b);
}

void
tow_details_gather_titles (TowDetails self, GPtrArray *titles)
{
  guint next = 0;

  for (; self != NULL && self->title != NULL && titles->len <= TOW_MAX_DETAILS; self++, next++)
    {
      guint place = next;

      if ((next >= titles->len || titles->pdata[next] != self->title)
          && !g_ptr_array_find (titles, self->title, &place))
        g_ptr_array_insert (titles, next > 0 ? (int) next : -1, (gpointer) self->title);
      else
        next = place;
    }
}
