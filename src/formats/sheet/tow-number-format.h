/* What a workbook's number formats make of a cell's value, as far as it matters to its meaning. */
#pragma once

#include "formats/sheet/tow-grid.h"

/* Spreadsheets count days from 1899-12-30; this is that day for g_date_new_julian(). */
#define TOW_SERIAL_EPOCH 693594
/* A smaller value is a time that has run past midnight, not a day in 1900. */
#define TOW_FIRST_SERIAL_DAY 367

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
  guint8 decimals;
  const char *prefix; /* the words around a number, or a time's zone; never freed, or NULL */
  const char *suffix;
} TowNumberFormat;

TowNumberFormat tow_number_format_builtin (int id);
TowNumberFormat tow_number_format_parse (const char *code);
/* From what a number, or a time in days, looks like in its cell. */
TowNumberFormat tow_number_format_guess (const char *shown, double value, gboolean is_time);

/* How many decimals a cell shows of the number in `text`; 0 where they may be its thousands. */
guint8 tow_number_format_count_decimals (const char *shown, const char *text);

/* Appends the value as text that means the same, and returns the kind of that cell. */
TowCellKind tow_number_format_apply (TowNumberFormat self, double value, gboolean from_1904,
                                     GString *text);
