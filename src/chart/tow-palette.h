/* The colours of all charts. Each state also differs in lightness or shape, for print in grey. */
#pragma once

#include <glib.h>

/* 0xRRGGBB. */
typedef guint32 TowColor;

/* How a job's bar is filled. Where bars share a pixel, the later look wins. */
typedef enum
{
  TOW_LOOK_STARTED,
  TOW_LOOK_KEPT,
  TOW_LOOK_PENCILLED,
  TOW_LOOK_MOVED,
  TOW_LOOK_NEW,
  TOW_LOOK_UNSERVED,
  TOW_N_LOOKS,
} TowLook;

typedef struct
{
  TowColor background;
  TowColor text;
  TowColor dim; /* secondary text */
  TowColor grid;
  TowColor past;   /* behind the time before now */
  TowColor absent; /* outages, time off station, setups */
  TowColor danger; /* lateness and broken rules */
  TowColor good;
  TowColor old_slot; /* where a moved job was */
  TowColor accent;
  TowColor fill[TOW_N_LOOKS];
  TowColor ink[TOW_N_LOOKS]; /* text on that fill */
  gboolean outlined;         /* every bar has a border */
} TowPalette;

/* Static. Exports take the light palette without high contrast. */
const TowPalette *tow_palette_get (gboolean dark, gboolean high_contrast);

/* What colours a bar: its state, that it has no value in a column, or its value there. */
#define TOW_HUE_BY_STATE 0
#define TOW_HUE_BLANK 1
#define TOW_HUE_FIRST 2
#define TOW_N_HUES 10

/* The palette with bars of every look in that hue. */
TowPalette tow_palette_tint (const TowPalette *self, int hue);
