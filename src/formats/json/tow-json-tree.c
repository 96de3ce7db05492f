#include "formats/json/tow-json-tree.h"

TowTree
tow_tree_make (void)
{
  return (TowTree){ .texts = g_string_chunk_new (512) };
}

void
tow_tree_clear (TowTree *self)
{
  g_free (self->nodes);
  g_string_chunk_free (self->texts);
}

static int
add_node (TowTree *self, const char *key, TowNodeKind kind, const char *text)
{
  if (self->n == self->capacity)
    {
      self->capacity = 2 * self->capacity + 64;
      self->nodes = g_renew (TowNode, self->nodes, self->capacity);
    }
  self->nodes[self->n] = (TowNode){ key, text, kind, 1, 1 };
  return self->n++;
}

static char *
skip_between (char *at)
{
  while (*at == ' ' || *at == ',' || *at == ':' || *at == '\n' || *at == '\r' || *at == '\t')
    at++;
  return at;
}

/* Adds the value at `at`, whose texts it cuts out in place, and returns its end. */
static char *
add_value (TowTree *self, const char *key, char *at)
{
  if (*at == '"')
    {
      add_node (self, key, TOW_NODE_TEXT, at + 1);
      return tow_json_unquote (at);
    }
  if (g_ascii_isalpha (*at))
    {
      add_node (self, key,
                *at == 'n'   ? TOW_NODE_NULL
                : *at == 't' ? TOW_NODE_TRUE
                             : TOW_NODE_FALSE,
                NULL);
      return at + (*at == 'f' ? strlen ("false") : strlen ("true"));
    }
  if (*at != '{' && *at != '[')
    {
      /* What follows a number is still to be read, so it moves back to make room for its end. */
      add_node (self, key, TOW_NODE_TEXT, at - 1);
      for (; g_ascii_isalnum (*at) || *at == '.' || *at == '-' || *at == '+'; at++)
        at[-1] = *at;
      at[-1] = '\0';
      return at;
    }

  const gboolean is_object = *at == '{';
  const int parent = add_node (self, key, is_object ? TOW_NODE_OBJECT : TOW_NODE_LIST, NULL);
  for (at = skip_between (at + 1); *at != '}' && *at != ']'; at = skip_between (at))
    at = is_object ? add_value (self, at + 1, skip_between (tow_json_unquote (at)))
                   : add_value (self, NULL, at);
  self->nodes[parent].size = self->n - parent;
  return at + 1;
}

static void
add_span (TowTree *self, const char *key, TowSpan span)
{
  char *copy = g_string_chunk_insert_len (self->texts, span.start, span.end - span.start);

  /* A number on its own has no room before it, and has its end already. */
  if (*copy == '-' || g_ascii_isdigit (*copy))
    add_node (self, key, TOW_NODE_TEXT, copy);
  else
    add_value (self, key, copy);
}

static void
empty (TowTree *self)
{
  self->n = 0;
  g_string_chunk_clear (self->texts);
}

TowNode *
tow_tree_parse (TowTree *self, TowSpan span)
{
  empty (self);
  add_span (self, NULL, span);
  return self->nodes;
}

TowNode *
tow_tree_gather (TowTree *self, const char *const *keys, const TowSpan *spans, int n)
{
  empty (self);
  add_node (self, NULL, TOW_NODE_OBJECT, NULL);
  for (int i = 0; i < n; i++)
    if (spans[i].start != NULL)
      add_span (self, keys[i], spans[i]);
  self->nodes->size = self->n;
  return self->nodes;
}

TowNode *
tow_node_next (TowNode *parent, TowNode *item)
{
  if (parent == NULL)
    return NULL;
  item = item != NULL ? item + item->size : parent + 1;
  return item < parent + parent->size ? item : NULL;
}

TowNode *
tow_node_find (TowNode *object, const char *key)
{
  for (int seen = 1; seen < object->size;)
    {
      TowNode *member = object + object->found;

      if (*member->key == *key && g_str_equal (member->key, key))
        return member;
      seen += member->size;
      object->found =
          object->found + member->size < object->size ? object->found + member->size : 1;
    }
  return NULL;
}
