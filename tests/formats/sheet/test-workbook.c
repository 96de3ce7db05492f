/* What is peculiar to workbooks. */
#include "formats/scenario/tow-file.h"
#include "formats/sheet/tow-package.h"
#include "support/programs.h"
#include "support/tables.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define HEADER "<row>" TEXT ("id") TEXT ("duration") TEXT ("release") "</row>"
#define ROW(cells) HEADER "<row>" cells "</row>"
#define JOB(release) HEADER "<row>" TEXT ("A") NUMBER (0, 5) "" release "</row>"
#define STYLES                                                                                     \
  "<numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm\\-yy\\ h:mm;@'/><numFmt "            \
  "numFmtId='165' formatCode='0.0 &quot;days&quot;;[Red]0'/><numFmt numFmtId='166' "               \
  "formatCode='000'/><numFmt numFmtId='167' formatCode='00\\:00'/></numFmts><cellStyleXfs><xf "    \
  "numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf "               \
  "numFmtId='46'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/><xf "                \
  "numFmtId='167'/></cellXfs>"

static void
check (TableParts parts, const char *sheet, const char *expected)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *reading = NULL;

  parts.styles = STYLES;
  bytes = table_pack (&parts);
  reading = table_describe (bytes, &(TowImportOptions){ .sheet = sheet });
  assert_contains (reading, expected);
}

static void
test_cells (void)
{
  static const char *const cases[][2] = {
    { JOB (NUMBER (1, 0.60763888888888884)), "\"release\": 875," },
    { JOB (NUMBER (1, 46085.5)), "\"origin\": \"2026-03-04T00:00:00Z\"" },
    { JOB (NUMBER (3, 46085.5)), "\"release\": 720," },
    { JOB (NUMBER (4, 7.125)), "\"release\": 10260," },
    { JOB (NUMBER (6, 905)), "\"release\": 545," },
    { JOB ("<c t='d'><v>2027-03-04T14:35:00</v></c>"), "\"release\": 875," },
    { JOB ("<c><f>B2*2</f><v>10</v></c>"), "\"release\": 10," },
    { JOB ("<c t='str'><f>IF(1,\"\")</f><v></v></c>"), "takes the default" },
    { JOB ("<c><f>B2*2</f><v/></c>"), "row 2, column release: the formula has no value: “=B2*2”" },
    { JOB ("<c t='e'><v>#REF!</v></c>"), "“#REF!”" },
    { JOB (NUMBER (1, -0.1)), "“########”" },
    { ROW (NUMBER (5, 7) NUMBER (2, 1.5)), "\"007\", \"release\": 0, \"duration\": 2160," },
    { ROW ("<c t='e'><v>#N/A</v></c>" NUMBER (0, 5)), "column id: the formula has no value" },
    { HEADER "<x:row r='7'><x:c r='A7'><x:v>11</x:v></x:c><x:c r='C7'><x:v>3</x:v></x:c></x:row>",
      "row 7, column duration: must not be empty" },
    { JOB (NUMBER (0, 30)) "<row>" TEXT ("B") NUMBER (0, 6) "</row><mergeCell ref='C2:C3'/>",
      "\"B\", \"release\": 30," },
    { JOB ("<c t='s'><v>9</v></c>"), "the workbook is damaged: C2" },
    { HEADER "<row><c>", "the workbook is damaged: /xl/two.xml" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    check ((TableParts){ cases[i][0] }, NULL, cases[i][1]);
}

static void
test_shared_strings (void)
{
  check ((TableParts){ ROW ("<c t='s'><v>1</v></c>" NUMBER (0, 5)),
                       .strings = "<si><t/></si><si><r><t>東</t></r><r><rPr/><t>京_x0020_1</t></"
                                  "r><rPh><t>トウ</t></rPh></si>" },
         NULL, "\"東京 1\"");
}

static void
test_1904 (void)
{
  check ((TableParts){ JOB (NUMBER (3, 44623.5)), .properties = "<workbookPr date1904='true'/>" },
         NULL, "\"2026-03-04T00:00:00Z\"");
}

static void
test_sheets (void)
{
  const TableParts parts = { JOB (""), .first_sheet = "<row>" TEXT ("Read me") "</row>" };

  check (parts, NULL,
         "the sheet “Jobs & more” is read for the jobs; sheets that are not used: Notes");
  check (parts, "2", "\"id\": \"A\"");
  check (parts, "notes", "no column “id” among: Read me");
  check (parts, "Other", "no sheet “Other” among: Notes, Jobs & more");
}

static void
test_entities (void)
{
  g_autofree char *outside =
      g_strdup_printf ("<!DOCTYPE w [<!ENTITY e SYSTEM 'file://%s'>]>",
                       g_test_get_filename (G_TEST_DIST, "samples", "version-1.towline", NULL));
  const char *prologs[] = { outside, "<!DOCTYPE w [<!ENTITY a 'aaaa'><!ENTITY e '&a;&a;&a;'>]>",
                            "<!DOCTYPE w SYSTEM 'other.dtd'>" };

  for (gsize i = 0; i < G_N_ELEMENTS (prologs); i++)
    check ((TableParts){ ROW (TEXT ("&e;") NUMBER (0, 5)), .prolog = prologs[i] }, NULL,
           "an XML entity, which is refused");
}

static void
test_bombs (void)
{
  g_autofree char *blank = g_strnfill (TOW_MAX_FILE_BYTES + 1, ' ');
  g_autofree char *word = g_strnfill (900000, 'x');
  g_autofree char *strings = g_strdup_printf ("<si><t>%s</t></si>", word);
  g_autoptr (GString) cells = g_string_new ("<row>");
  g_autoptr (GString) nest = g_string_new (NULL);

  check ((TableParts){ blank }, NULL, "unpacked, the workbook is larger than the limit of 128 MiB");
  for (int i = 0; i < 200; i++)
    {
      g_string_append (cells, "<c t='s'><v>0</v></c>");
      g_string_append (nest, "<a>");
    }
  check ((TableParts){ cells->str, .strings = strings }, NULL, "128 MiB of text");
  check ((TableParts){ nest->str }, NULL, "nested deeper");
}

#define CELL(attributes, text) "<table-cell " attributes "><p>" text "</p></table-cell>"
#define ODS(attributes, cells)                                                                     \
  "<table name='S'><table-row>" CELL ("", "id") CELL ("", "duration")                              \
      CELL ("", "release") "</table-row><table-row " attributes ">" cells "</table-row></table>"
#define ODS_JOB(release) ODS ("", CELL ("", "A") CELL ("", "5") "" release "")

static void
test_ods (void)
{
  static const char *const cases[][2] = {
    { ODS_JOB (CELL ("value-type='time' time-value='PT14H05M00S'", "14:05")), "\"release\": 845," },
    { ODS_JOB (CELL ("value-type='date' date-value='2027-03-04T14:35:00'", "4.3.")),
      "\"origin\": \"2027-03-04T00:00:00Z\"" },
    { ODS_JOB (CELL ("value-type='float' value='905'", "0905")), "\"release\": 545," },
    { ODS_JOB (CELL ("value-type='float' value='7.125'", "7,13")), "\"release\": 7.125," },
    { ODS_JOB (CELL ("formula='of:=1/0' value-type='string'", "#DIV/0!")),
      "the formula has no value" },
    { ODS_JOB ("<table-cell formula='of:=B2'/>"), "the formula has no value: “=B2”" },
    { ODS ("",
           "<table-cell><annotation><p>no</p></annotation><p>A<s c='2'/><span "
           "style-name='X'>1</span></p></table-cell>" CELL ("number-columns-repeated='2'", "7")),
      "struck-through text are read like the others: 2" },
    { ODS ("", "<table-cell><annotation><p>no</p></annotation><p>A<s "
               "c='2'/><span>1</span></p></table-cell>" CELL ("number-columns-repeated='2'", "7")),
      "\"A  1\", \"release\": 7, \"duration\": 7," },
    { ODS ("number-rows-repeated='2'", CELL ("", "A") CELL ("", "5")),
      "row 3, column id: “A” is in row 2 too" },
    { ODS ("number-rows-repeated='999999999'", CELL ("", "A")),
      "more than the limit of 200000 jobs" },
    { ODS ("", CELL ("number-columns-repeated='999999999'", "A")),
      "more than the limit of 16384 columns" },
    { ODS ("number-rows-repeated='100000'", CELL ("number-columns-repeated='16000'", "A")),
      "16000000 cells" },
    { ODS ("", CELL ("", "<s c='999999999'/>")), "longer than the limit" },
    { "", "this kind of file cannot be read" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = table_pack_ods (
          "<style name='X'><text-properties text-line-through-style='solid'/></style>",
          cases[i][0]);
      g_autofree char *reading = table_describe (bytes, &(TowImportOptions){ 0 });

      assert_contains (reading, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/workbook/cells", test_cells);
  g_test_add_func ("/workbook/shared-strings", test_shared_strings);
  g_test_add_func ("/workbook/1904", test_1904);
  g_test_add_func ("/workbook/sheets", test_sheets);
  g_test_add_func ("/workbook/entities", test_entities);
  g_test_add_func ("/workbook/bombs", test_bombs);
  g_test_add_func ("/workbook/ods", test_ods);
  return g_test_run ();
}
