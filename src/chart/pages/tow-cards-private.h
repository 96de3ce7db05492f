/* What a card says, apart from where it stands on its page. */
#pragma once

#include "chart/pages/tow-cards.h"

typedef enum
{
  TOW_CARD_TIME,
  TOW_CARD_NAME,
  TOW_CARD_OFFLOAD,
  TOW_CARD_LEFT,
  TOW_N_CARD_COLUMNS,
} TowCardColumn;

/* Any text may be NULL. */
typedef struct
{
  char *cells[TOW_N_CARD_COLUMNS];
  char *detail; /* under the name */
  gboolean changed;
  char *caution; /* above the detail */
} TowCardRow;

typedef struct
{
  gboolean is_tanker;
  TowName name;
  char *detail;
  GArray *rows; /* TowCardRow */
} TowCard;

/* The TowCards: those of the tankers with work in the range, then the flights' by their first
 * start. The caller owns the array, which owns all in it. */
GArray *tow_cards_dup_contents (const TowProblem *problem, TowRange range);
