/* What the lines above a header say of all the times below it. */
#pragma once

#include "formats/sheet/tow-grid.h"
#include "model/text/tow-value.h"

typedef struct
{
  TowStampZone zone;    /* of the times whose titles name none */
  TowName local;        /* what local time is, as for tow_zone_parse(); or NULL */
  guint32 day;          /* as g_date_get_julian(); 0 unless they give one day, in full */
  gboolean is_day_open; /* it may have its day or its month first, and so is not taken */
} TowCaption;

/* From the rows before `top`. `day_first` is positive for 03/04 in April, negative for it in March,
 * and else 0. */
TowCaption tow_caption_read (const TowGrid *sheet, int top, int day_first);
/* The first date in a line, folded, as tow_value_read_stamp() takes it; or NULL. The caller owns
 * it.
 */
char *tow_caption_dup_date (const char *line);
