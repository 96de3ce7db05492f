/* What a workbook's number formats make of a cell's value, as far as it matters to its meaning. */
#pragma once

#include "formats/sheet/tow-grid.h"

/* Spreadsheets count days from 1899-12-30; this is that day for g_date_new_julian(). */
#define TOW_SERIAL_EPOCH 693594

typedef enum
{
  TOW_SHOWN_PLAIN,
  TOW_SHOWN_TIME,
  TOW_SHOWN_ELAPSED, /* hours past 24, never a date */
  TOW_SHOWN_DATE,
  TOW_SHOWN_PADDED, /* 7 as "007", 905 as "0905" */
  TOW_SHOWN_HHMM,   /* 905 as "09:05" or "0905Z" */
} TowShownAs;

typedef struct
{
  guint8 shown; /* TowShownAs */
  guint8 digits;
  guint8 has_seconds;
  const char *suffix; /* a unit or a zone, or NULL; static */
} TowNumberFormat;

TowNumberFormat tow_number_format_builtin (int id);
TowNumberFormat tow_number_format_parse (const char *code);
/* From what a number, or a time in days, looks like in its cell. */
TowNumberFormat tow_number_format_guess (const char *shown, double value, gboolean is_time);

/* Appends the value as text that means the same, and returns the kind of that cell. */
TowCellKind tow_number_format_apply (TowNumberFormat self, double value, gboolean from_1904,
                                     GString *text);
