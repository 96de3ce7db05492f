/* The times of a sheet while they are being settled. They are settled together: whether "1435" is
 * minutes, whether 03/04 is in March, and on which day 00:05 lies all depend on the other cells. */
#pragma once

#include "formats/import/values/tow-reading.h"

#define TOW_MOST_SLOTS 20
/* Stands in for a year that the table does not give. */
#define TOW_ANY_YEAR 2001

typedef enum
{
  TOW_FORM_EMPTY,
  TOW_FORM_BARE,   /* a number, which may be minutes or a spelling of the clock */
  TOW_FORM_AMOUNT, /* minutes, by its unit */
  TOW_FORM_STAMP,
} TowForm;

/* What else than minutes a bare number could be. */
typedef enum
{
  TOW_COULD_BE_HHMM = 1 << 0,   /* 1435 */
  TOW_COULD_BE_DOTTED = 1 << 1, /* 14.35 */
  TOW_COULD_BE_SERIAL = 1 << 2, /* 46085.6076 or 0.6076, a spreadsheet's time without its format */
  TOW_COULD_BE_GROUP = 1 << 3,  /* 231435, with the day in front */
  TOW_COULD_BE_HHMMSS = 1 << 4,
  TOW_COULD_BE_ANY = (1 << 5) - 1,
} TowCould;

typedef struct
{
  TowStamp stamp;
  double number;
  guint32 day;    /* as g_date_get_julian(); 0 for none */
  guint16 column; /* of its cell, which may be a range in another slot's column */
  guint8 form;    /* TowForm */
  guint8 could;   /* TowCould */
} TowSheetTime;

/* A row has a moment in each slot: first the times, then the dates that belong to them. */
typedef struct
{
  int meaning; /* TOW_NONE for dates */
  int column;
  int date;              /* the slot with its dates, or TOW_NONE */
  gboolean has_own_date; /* and not the row's */
  int begin;             /* the slot that this is the end of, or TOW_NONE */
  gboolean on_clock;     /* some cell shows that it is */
} TowTimeSlot;

typedef struct
{
  TowReading *reading;
  TowTimeFrame *frame;
  TowTimeSlot slots[TOW_MOST_SLOTS];
  int n_times;
  int n_slots;
  TowSheetTime *moments; /* `n_slots` for each record */
  int n;
} TowSheetTimes;

/* In these, `i` is an index into the `moments`. A fault leaves the moment empty. */
void tow_sheet_times_fail (TowSheetTimes *self, int i, TowChoice choice, const char *format);
/* Whether it is a time, and on the clock. */
gboolean tow_sheet_times_is_clock (const TowSheetTimes *self, int i);

/* Reads the cells of one slot, and the ends of its ranges. */
void tow_sheet_times_read (TowSheetTimes *self, int slot);
/* Gives each date its day, also from the slots of dates. Returns whether the year is known. */
gboolean tow_sheet_times_settle_dates (TowSheetTimes *self);
/* Brings all times to one zone, which the frame then has. */
void tow_sheet_times_settle_zones (TowSheetTimes *self, gboolean has_year);
/* Turns all times into minutes from the origin, which it sets unless the frame knows it. */
void tow_sheet_times_settle_days (TowSheetTimes *self, gboolean has_year);
