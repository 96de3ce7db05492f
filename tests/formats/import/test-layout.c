/* The steps of the layout, each in several spellings and with its switch. */
#include "formats/import/tow-spreadsheet.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"

#define PLAIN "Callsign,ARCT,Duration\n"
#define ANSWER(choice, answer) .options = { .answers[TOW_CHOICE_##choice] = (answer) }

typedef struct
{
  const char *table;
  const char *words[3]; /* of table_describe(), with ' for "; behind "!", those that it must lack */
  TowImportOptions options;
} Case;

static void
check_bytes (GBytes *bytes, const Case *wanted)
{
  g_autofree char *reading = g_strdelimit (table_describe (bytes, &wanted->options), "\"", '\'');

  g_test_message ("%s", wanted->words[0]);
  for (gsize i = 0; i < G_N_ELEMENTS (wanted->words) && wanted->words[i] != NULL; i++)
    if (*wanted->words[i] != '!')
      assert_contains (reading, wanted->words[i]);
    else
      g_assert_null (strstr (reading, wanted->words[i] + 1));
}

static void
check (const Case *cases, gsize n)
{
  for (gsize i = 0; i < n; i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (cases[i].table, strlen (cases[i].table));

      check_bytes (bytes, &cases[i]);
    }
}

static void
test_wide (void)
{
  static const Case cases[] = {
    { "Callsign,Duration,ARCT 1,ARCT 2,Offload 1,Offload 2\nA,5,0810,1040,16,12\n",
      { "'A/2', 'release': 640", "'fuel': 12, 'flight': 'A'" } },
    { "Callsign,1st ARCT,1st Duration,2nd ARCT,2nd Duration,3rd ARCT,3rd "
      "Duration\nA,0810,5,-,-,1100,7\n",
      { "'A/2', 'release': 660, 'duration': 7", "!A/3" } },
    { "Callsign,ARCT (pre),Dur (pre),ARCT (post),Dur (post),Post track\nA,0810,5,1000,6,N\n",
      { "'due': 612, 'track': 'N'", "'due': 500, 'flight'" } },
    { "Callsign,ARCT,Duration,ARCT2,Duration2\nA,0810,5,1000,6\n", { "'A/2', 'release': 600" } },
    { "Callsign,ARCT,Duration,ARCT,Duration\nA,0810,5,1000,6\nB,,,1100,7\n",
      { "'A/2', 'release': 600", "'B', 'release': 660" } },
    { ",AR #1,,AR #2,,\nCallsign,ARCT,Duration,ARCT,Duration,Weight\nA,0810,5,1000,6,3\n",
      { "'duration': 5, 'weight': 3", "'duration': 6, 'weight': 3" } },
    { "Callsign,AR1 Tanker,AR1 Start,AR1 End,AR2 Tanker,AR2 Start,AR2 "
      "End\nA,X,0810,0820,Y,1000,1005\n",
      { "{'job': 'A/2', 'tanker': 'Y', 'start': 600}" } },
    { "Callsign,Duration,AR1 ARCT,AR2 ARCT\nA,5,0810,CNX\n",
      { "'A', 'release': 490", "cancelled" } },
    { ",Planned,,Actual,\nCallsign,ARCT,Duration,ARCT,Duration\nA,0810,5,0815,6\n",
      { "settle it with --wide" } },
    { "Callsign,Duration,ARCT (Z),ARCT (L)\nA,5,0810,1010\n", { "two columns may hold" } },
    { "Callsign,Duration,ARCT,ARCT 2\nA,5,0810,1000\n",
      { "not used: ARCT 2" },
      ANSWER (WIDE, TOW_SWITCH_OFF) },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_headings (void)
{
  static const Case cases[] = {
    { "Receiver,Start,End\nBLUE 7\nA,0810,0820\n\nRED 9\nB,0815,0830\n",
      { "{'job': 'B', 'tanker': 'RED 9'" } },
    { "Tanker: ARCO 1 - KC-46\nReceiver,Start,End\nA,0810,0820\n\nTanker: ARCO "
      "2\nReceiver,Start,End\nB,0815,0830\n",
      { "{'job': 'A', 'tanker': 'ARCO 1'", "{'job': 'B', 'tanker': 'ARCO 2'" } },
    { PLAIN "TRACK AMBER\nA,0810,5\nCOPPER track\nB,0820,5\n",
      { "'track': 'AMBER'", "'track': 'COPPER'" } },
    { PLAIN "Monday 12 April 2027\nA,2210Z,5\n13 APR 27\nB,2220Z,5\n",
      { "2027-04-12T", "'release': 2780" } },
    { PLAIN "DAY 1\nA,0810,5\nDAY 2\nB,0820,5\n", { "'release': 490", "'release': 1940" } },
    { PLAIN "Sunday\nA,0810,5\nTuesday\nB,0820,5\n", { "'release': 3380" } },
    { PLAIN "12 APR\nSHELL 1\nA,0810,5\n13 APR\nSHELL 2\nB,0820,5\n",
      { "'release': 1940", "'tankers': ['SHELL 2']" },
      ANSWER (ASSIGNED, TOW_SWITCH_ON) },
    { PLAIN "WAVE 1\nA,0810,5\nStrike package\nB,0820,5\nUNCLASSIFIED\n",
      { "{'Group': 'Strike package'}" },
      { .keep = TRUE } },
    { PLAIN "HAWK 1\nA,0810,5\nHAWK 2\nB,0820,5\n", { "row 2: “HAWK 1” may be a heading" } },
    { PLAIN "NORTH\nA,0810,5\nSOUTH\nB,0820,5\n",
      { "'track': 'SOUTH'" },
      ANSWER (HEADINGS, TOW_HEADINGS_TRACK) },
    { PLAIN "A,0810,5\nHAWK 2\nB,0820,5\n", { "row 3, column Duration: must not be empty" } },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_groups (void)
{
  static const Case cases[] = {
    { "Callsign,Type,ARCT,Duration\nA,F-16,0810,5\n,,1000,6\nB,F-15,0900,5\n",
      { "'due': 612, 'type': 'F-16', 'flight': 'A'" } },
    { "Date," PLAIN "2027-03-04,A,0810,5\n,B,0900,5\n2027-03-05,C,0810,5\n,D,0900,5\n",
      { "'D', 'release': 1980" } },
    { PLAIN "A,0810,5\n,0900,5\nC,0910,5\n",
      { "row 3, column Callsign: must not be empty", "--fill" } },
    { "id,release,duration\nA,1,5\n,2,5\n,3,5\n",
      { "row 3, column id: must not be empty", "!--fill" } },
    { "Track," PLAIN "N,A,0810,5\n,B,0900,5\n", { "'due': 550}", "change it with --fill" } },
    { "Track,Pkg," PLAIN "N,X,A,0810,5\n,,B,0900,5\n",
      { "'due': 550, 'track': 'N', 'details': {'Pkg': 'X'}" },
      { .keep = TRUE, .answers[TOW_CHOICE_FILL] = TOW_SWITCH_ON } },
    { "Tanker,Receiver,Start,Duration\nX,A,0810,5\nX,B,0820,5\n,C,0830,5\n",
      { "a job with a start needs a tanker" } },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_cancelled (void)
{
  static const Case cases[] = {
    { "Callsign,Duration,Remarks\nA,5,Cancelled - wx\nB,5,cancel if late\nC,5,WX CNX\n",
      { "!'A'", "'B'", "left out: 2, 4" } },
    { PLAIN "A 1 (CANX),0810,5\nB,0820,5\nC,cxl,\n", { "left out: 2, 4" } },
    { "Callsign,Duration,CNX?\nA,5,x\nB,5,no\n", { "!'A'", "'B'" } },
    { "Callsign,Duration,Status\nA,5,Scrubbed\n", { "'A'" }, ANSWER (CANCELLED, TOW_SWITCH_OFF) },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_tables (void)
{
  static const Case cases[] = {
    { "All times Zulu\nTANKERS\nCallsign,On Sta,Off Sta,Fuel (t)\nX "
      "1,0800,1100,60\n\nRECEIVERS\nCallsign,ARCT,Duration,Offload (kg)\nA,0810,5,900\n",
      { "{'id': 'X 1', 'from': 480, 'until': 660, 'fuel': 60000}", "'A', 'release': 490",
        "!'X 1', 'release'" } },
    { "Callsign,ARCT,Duration,System,,Tanker,System,Until\nA,0810,5,basket,,X "
      "1,Drogue,1100\nB,0820,5,Receptacle,,X 2,Boom,1200\nC,0830,5,,,,,\n",
      { "{'id': 'X 2', 'systems': ['Boom'], 'until': 720}", "'system': 'Drogue'",
        "'system': 'Boom'" } },
    { PLAIN "A,0810,5\nTanker,On station,Off station\nX,0800,1100\n",
      { "{'id': 'X', 'from': 480" } },
    { PLAIN "A,0810,5\n\nTanker,On station,Off station\nX,0800,1100\n",
      { "'tankers': []" },
      ANSWER (TABLES, TOW_SWITCH_OFF) },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_captions (void)
{
  static const Case cases[] = {
    { "Flow for 2027-04-12\nLocal = Z-5\n" PLAIN "A,0810,5\n",
      { "2027-04-12T00:00:00-05:00", "'release': 490" } },
    { "\"April 12, 2027 (Zulu)\"\n" PLAIN "A,2350,5\nB,0010,5\n",
      { "2027-04-12T00:00:00Z", "'release': 1450" } },
    { "12.04.2027 Ortszeit Europe/Berlin\n" PLAIN "A,0810,5\n", { "2027-04-12T00:00:00+02:00" } },
    { "12APR27 all times local\n" PLAIN "A,0810,5\n", { "settle it with --zone" } },
    { "12 APR 2027\n" PLAIN "A,130810Z,5\n", { "2027-04-12T", "'release': 1930" } },
    { "Printed 3 APR 2027\n" PLAIN "A,0810,5\n", { "'origin': '00:00'" } },
    { "# Exported: 2027-04-03\n" PLAIN "A,0810,5\n", { "'origin': '00:00'" } },
    { "12-13 APR 2027\n" PLAIN "A,0810,5\n", { "'origin': '00:00'" } },
    { "03/04/2027\n" PLAIN "A,0810,5\n", { "'origin': '00:00'", "--dates" } },
    { "03/04/2027\n" PLAIN "A,0810,5\n", { "2027-04-03T" }, ANSWER (DATES, TOW_DATES_DAY_FIRST) },
    { PLAIN "A,2027-10-31 0230L,5\n", { "skip or repeat" }, { .zone = "Europe/Berlin" } },
    { "<?xml version='1.0'?><office:document>", { "save it as .ods" } },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_columns (void)
{
  static const Case cases[] = {
    { "Callsign,Ready,ARCT,Duration\nA,0800,0810,5\n", { "B, C (Ready, ARCT)" } },
    { "Callsign,Ready,ARCT,Duration\nA,0810,0810,5\n", { "'release': 490" } },
    { "Callsign,Join,Duration\nA,0810Z,5\n",
      { "“Join” holds times; settle it with --column release" } },
    { "Callsign,Join,Duration\nA,0810Z,5\n",
      { "'release': 0" },
      { .names[TOW_MEANING_RELEASE] = "" } },
    { "Callsign,Length,AAR mins\nA,60,5\n", { "(Length, AAR mins)" } },
    { "Rcvr C/S,Planned ARCT,AR duration,Fuel req\nA,0810,5,900\n",
      { "'release': 490, 'duration': 5", "'fuel': 900" } },
    { "Callsign,Duration,Pri\nA,5,1\nB,5,2\n",
      { "is number 1 the most important" },
      { .asks = TRUE } },
    { "Callsign,Duration,Pri\nA,5,B\nB,5,A\n",
      { "'B', 'release': 0, 'duration': 5, 'weight': 2" } },
    { "Callsign,ARCT,NLT,Duration\nA,0800,0825,15\n", { "--late" }, { .asks = TRUE } },
    { "Callsign,ARCT,NLT,Duration\nA,0800,0825,15\n", { "'due': 510", "past the deadline" } },
    { "Callsign,ARCT,NLT,Duration\nA,0800,0825,15\n",
      { "'due': 505" },
      ANSWER (LATE, TOW_LATE_USUAL) },
    { "Callsign,ARCT,NLT,Duration\nA,0800,0825,15\n",
      { "'due': 495" },
      ANSWER (LATE, TOW_LATE_WAITING) },
  };

  check (cases, G_N_ELEMENTS (cases));
}

/* A title that was named, and a rate that was typed, hold for a later sheet. */
static void
test_remembered (void)
{
  Case later = { "WHO,Type,Offload\nA,Rafale,4000\n",
                 { "'Rafale': {'rate': 2000}", "'A'", "!duration" } };
  TowImportOptions first = { .answers[TOW_CHOICE_LATE] = TOW_LATE_DEADLINE, .zone = "+02:00" };

  tow_options_set_meaning (&first, TOW_SHEET_JOBS, "Who", "id");
  tow_options_set_rate (&first, "RAFALE", "2k");
  tow_options_recall (&later.options, tow_options_remember (&first));
  g_assert_cmpint (later.options.answers[TOW_CHOICE_LATE], ==, TOW_LATE_DEADLINE);
  g_assert_cmpstr (later.options.zone, ==, "+02:00");
  check (&later, 1);
}

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define FORMATS(a, b)                                                                              \
  "<numFmts><numFmt numFmtId='164' formatCode='" a "'/><numFmt numFmtId='165' formatCode='" b      \
  "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>"

static void
test_formats (void)
{
  static const struct
  {
    const char *styles;
    Case wanted;
  } cases[] = {
    { FORMATS ("\"FL\"000", "hh:mm\\ \"CET\""), { NULL, { "'Alt': 'FL090'", "00:00:00+01:00" } } },
    { FORMATS ("0.000", "yyyy\\-mm\\-dd\"T\"hh:mm"), { NULL, { "'Alt': '90.000'", "00:00:00Z" } } },
    { FORMATS ("_(* #,##0_)", "h\"h\"mm"), { NULL, { "'Alt': '90'", "00:00:00Z" } } },
    { FORMATS ("General\" ft\"", "hhmm\\D"), { NULL, { "'Alt': '90 ft'", "00:00:00+04:00" } } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = table_pack (&(TableParts){
          "<sheetData><row>" TEXT ("Callsign") TEXT ("Duration") TEXT ("Alt") TEXT ("ARCT")
              TEXT ("Offload") "</row><row>" TEXT (
                  "A") "<c><v>5</v></c><c s='1'><v>90</v></c><c s='2'><v>46450.25</v></c>"
                       "<c><v>7</v></c></row></sheetData><mergeCells><mergeCell "
                       "ref='D2:E2'/></mergeCells>",
          cases[i].styles });
      Case wanted = cases[i].wanted;

      wanted.options.keep = TRUE;
      wanted.words[2] = "!'fuel'";
      check_bytes (bytes, &wanted);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/layout/wide", test_wide);
  g_test_add_func ("/layout/headings", test_headings);
  g_test_add_func ("/layout/groups", test_groups);
  g_test_add_func ("/layout/cancelled", test_cancelled);
  g_test_add_func ("/layout/tables", test_tables);
  g_test_add_func ("/layout/captions", test_captions);
  g_test_add_func ("/layout/columns", test_columns);
  g_test_add_func ("/layout/remembered", test_remembered);
  g_test_add_func ("/layout/formats", test_formats);
  return g_test_run ();
}
