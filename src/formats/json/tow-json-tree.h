/* One record of a checked text as a tree. Numbers stay text, spelt as in the file, and the memory
 * of one record serves for the next. */
#pragma once

#include "formats/json/tow-json-span.h"

typedef enum
{
  TOW_NODE_NULL,
  TOW_NODE_FALSE,
  TOW_NODE_TRUE,
  TOW_NODE_TEXT, /* or a number */
  TOW_NODE_LIST,
  TOW_NODE_OBJECT,
} TowNodeKind;

/* A value's items follow it in memory, each with its own. */
typedef struct
{
  const char *key;  /* NULL in a list */
  const char *text; /* NULL for the other kinds */
  TowNodeKind kind;
  int size;  /* in nodes, with itself */
  int found; /* how far behind it the last search ended */
} TowNode;

typedef struct
{
  TowNode *nodes;
  int n;
  int capacity;
  GStringChunk *texts;
} TowTree;

#define TOW_FOR_ITEMS(item, parent)                                                                \
  for (TowNode * (item) = tow_node_next (parent, NULL); (item) != NULL;                            \
       (item) = tow_node_next (parent, item))

TowTree tow_tree_make (void);
void tow_tree_clear (TowTree *self);

/* The value, borrowed until the tree's next use. */
TowNode *tow_tree_parse (TowTree *self, TowSpan span);
/* Likewise an object of those of the `n` spans that are there. The keys are borrowed. */
TowNode *tow_tree_gather (TowTree *self, const char *const *keys, const TowSpan *spans, int n);

/* The item behind `item`, or for NULL the first. It is NULL at the end, or without a parent. */
TowNode *tow_node_next (TowNode *parent, TowNode *item);
/* NULL if it is absent. Members that are asked for in their order are found at once. */
TowNode *tow_node_find (TowNode *object, const char *key);
