#include "config.h"

#include "formats/import/choices/tow-choice.h"
#include <glib/gi18n.h>

#define MOST_WORDS 5
#define WESTMOST (-12 * 60)
#define EASTMOST (14 * 60)
#define ZONE_STEP 30

static const struct
{
  const char *option;
  const char *label;
  const char *answers[MOST_WORDS + 1];
} choices[TOW_N_CHOICES] = {
  [TOW_CHOICE_TIMES] = { "--times minutes|clock",
                         N_ ("Times"),
                         { N_ ("Minutes"), N_ ("Clock times") } },
  [TOW_CHOICE_DATES] = { "--dates dmy|mdy",
                         N_ ("Dates"),
                         { N_ ("Day first"), N_ ("Month first") } },
  [TOW_CHOICE_DASHES] = { "--dashes range|offset",
                          N_ ("After a dash"),
                          { N_ ("End of a range"), N_ ("Offset from UTC") } },
  [TOW_CHOICE_DAY] = { "--day-starts HH:MM", N_ ("Day starts") },
  [TOW_CHOICE_ZONE] = { "--zone ZONE", N_ ("Local time") },
  [TOW_CHOICE_DECIMAL] = { "--decimal point|comma",
                           N_ ("Decimal mark"),
                           { N_ ("Point"), N_ ("Comma") } },
  [TOW_CHOICE_DURATIONS] = { "--durations minutes|hours|seconds|h:mm|mm:ss",
                             N_ ("Durations"),
                             { N_ ("Minutes"), N_ ("Hours"), N_ ("Seconds"), N_ ("Hours:minutes"),
                               N_ ("Minutes:seconds") } },
  [TOW_CHOICE_PRIORITY] = { "--priority weight|rank",
                            N_ ("Most important"),
                            { N_ ("Highest number"), N_ ("Number 1") } },
  [TOW_CHOICE_OFFLOAD] = { "--offload flight|each",
                           N_ ("Fuel is for"),
                           { N_ ("The whole flight"), N_ ("Each aircraft") } },
  [TOW_CHOICE_RATES] = { "--rates none|starter",
                         N_ ("Missing rates"),
                         { N_ ("My own"), N_ ("Starter List") } },
  [TOW_CHOICE_DOUBTS] = { "--doubts ask|accept",
                          N_ ("Unlikely values"),
                          { N_ ("Refuse"), N_ ("Take as written") } },
  [TOW_CHOICE_RATE] = { "--rate TYPE=RATE", N_ ("Missing rates") },
  [TOW_CHOICE_LATE] = { "--late waiting|usual|deadline",
                        N_ ("A receiver is late"),
                        { N_ ("As soon as it waits"), N_ ("After the usual allowance"),
                          N_ ("Only past its deadline") } },
  [TOW_CHOICE_ASSIGNED] = { "--assigned keep|ignore",
                            N_ ("A tanker without a start"),
                            { N_ ("Must serve the job"), N_ ("Is ignored") } },
  [TOW_CHOICE_TABLES] = { "--tables split|first",
                          N_ ("Several tables on a sheet"),
                          { N_ ("Read each"), N_ ("Read only the jobs") } },
  [TOW_CHOICE_WIDE] = { "--wide unfold|keep",
                        N_ ("Titles that repeat"),
                        { N_ ("Are further refuellings"), N_ ("Are other columns") } },
  [TOW_CHOICE_FILL] = { "--fill down|none",
                        N_ ("Empty cells in a group"),
                        { N_ ("Take the value above"), N_ ("Stay empty") } },
  [TOW_CHOICE_CANCELLED] = { "--cancelled drop|keep",
                             N_ ("Cancelled rows"),
                             { N_ ("Leave out"), N_ ("Read like the others") } },
  [TOW_CHOICE_HEADINGS] = { "--headings tanker|track|day|detail|none",
                            N_ ("Headings name"),
                            { N_ ("Tanker"), N_ ("Track"), N_ ("Day"), N_ ("Detail"),
                              N_ ("Nothing") } },
};

const char *
tow_choice_get_option (TowChoice self)
{
  return choices[self].option;
}

const char *
tow_choice_get_label (TowChoice self)
{
  return _ (choices[self].label);
}

int
tow_choice_count_answers (TowChoice self)
{
  if (self == TOW_CHOICE_ZONE)
    return (EASTMOST - WESTMOST) / ZONE_STEP + 1;
  return self == TOW_CHOICE_DAY ? 24 : (int) g_strv_length ((char **) choices[self].answers);
}

char *
tow_choice_dup_answer (TowChoice self, int answer)
{
  const int offset = WESTMOST + (answer - 1) * ZONE_STEP;

  if (self == TOW_CHOICE_ZONE)
    return g_strdup_printf ("%c%02d:%02d", offset < 0 ? '-' : '+', ABS (offset) / 60,
                            ABS (offset) % 60);
  return self == TOW_CHOICE_DAY ? g_strdup_printf ("%02d:00", answer - 1)
                                : g_strdup (_ (choices[self].answers[answer - 1]));
}
