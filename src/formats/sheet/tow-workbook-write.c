/* Sheets as a workbook. Text is written as strings, so no cell can be a formula. */
#include "config.h"

#include "formats/sheet/tow-package.h"
#include "formats/sheet/tow-workbook.h"

#define XML "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN SCHEMAS "spreadsheetml/2006/main"
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define RELATIONS_OPEN XML "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define TYPES "application/vnd.openxmlformats-officedocument.spreadsheetml."
#define MEASURED_ROWS 200
#define WIDEST 80

typedef enum
{
  STYLE_PLAIN,
  STYLE_HEADER,
  STYLE_TEXT,
  STYLE_CLOCK,
  STYLE_DATE,
  STYLE_CLOCK_SECONDS,
  STYLE_DATE_SECONDS,
} Style;

/* The cell formats are in the order of Style. */
static const char styles[] = XML
    "<styleSheet xmlns=\"" MAIN "\"><numFmts count=\"4\">"
    "<numFmt numFmtId=\"164\" formatCode=\"[hh]:mm\"/>"
    "<numFmt numFmtId=\"165\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm\"/>"
    "<numFmt numFmtId=\"166\" formatCode=\"[hh]:mm:ss\"/>"
    "<numFmt numFmtId=\"167\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm:ss\"/></numFmts>"
    "<fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
    "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\"/></cellStyleXfs>"
    "<cellXfs count=\"7\"><xf numFmtId=\"0\" fontId=\"0\" xfId=\"0\"/>"
    "<xf numFmtId=\"0\" fontId=\"1\" xfId=\"0\" applyFont=\"1\"/>"
    "<xf numFmtId=\"49\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"164\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"165\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"166\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"167\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/></cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
    "</styleSheet>";

static void
append_escaped (GString *xml, const char *text)
{
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (character == '<' || character == '>' || character == '&' || character == '"')
        g_string_append_printf (xml, "&#%u;", character);
      else if ((character < ' ' && character != '\n' && character != '\t') || character == 0xfffe
               || character == 0xffff || (character == '_' && c[1] == 'x'))
        g_string_append_printf (xml, "_x%04X_", character);
      else
        g_string_append_unichar (xml, character);
    }
}

static Style
choose_style (TowGridCell cell, int row)
{
  gboolean has_seconds;

  if (cell.kind == TOW_CELL_NUMBER)
    return STYLE_PLAIN;
  if (cell.kind != TOW_CELL_CLOCK && cell.kind != TOW_CELL_DATE)
    return row == 0 ? STYLE_HEADER : STYLE_TEXT;
  has_seconds = (gint64) (g_ascii_strtod (cell.text, NULL) * 86400 + 0.25) % 60 != 0;
  if (cell.kind == TOW_CELL_CLOCK)
    return has_seconds ? STYLE_CLOCK_SECONDS : STYLE_CLOCK;
  return has_seconds ? STYLE_DATE_SECONDS : STYLE_DATE;
}

static void
append_cell (GString *xml, TowGridCell cell, int row, int column)
{
  Style style = choose_style (cell, row);

  g_string_append (xml, "<c r=\"");
  tow_grid_append_letters (xml, column);
  g_string_append_printf (xml, style != STYLE_PLAIN ? "%d\" s=\"%d\"" : "%d\"", row + 1,
                          (int) style);
  if (style == STYLE_HEADER || style == STYLE_TEXT)
    {
      g_string_append (xml, strpbrk (cell.text, "\n\t") != NULL
                                ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                                : " t=\"inlineStr\"><is><t>");
      append_escaped (xml, cell.text);
      g_string_append (xml, "</t></is></c>");
    }
  else
    g_string_append_printf (xml, "><v>%s</v></c>", cell.text);
}

/* In characters. A time in too narrow a column would show as ####. */
static int
measure_column (const TowGrid *sheet, int column)
{
  glong width = 0;

  for (int row = 0; row < MIN (tow_grid_get_n_rows (sheet), MEASURED_ROWS); row++)
    {
      TowGridCell cell = tow_grid_get (sheet, row, column);
      glong length = cell.kind == TOW_CELL_CLOCK  ? 8
                     : cell.kind == TOW_CELL_DATE ? 19
                                                  : g_utf8_strlen (cell.text, -1);

      width = MAX (width, length);
    }
  return (int) MIN (width + 3, WIDEST);
}

static char *
format_sheet (const TowGrid *sheet)
{
  GString *xml = g_string_new (
      XML "<worksheet xmlns=\"" MAIN "\"><sheetViews><sheetView workbookViewId=\"0\">"
          "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>"
          "</sheetView></sheetViews><cols>");

  for (int column = 0; column < tow_grid_get_n_columns (sheet); column++)
    g_string_append_printf (xml, "<col min=\"%d\" max=\"%d\" width=\"%d\" customWidth=\"1\"/>",
                            column + 1, column + 1, measure_column (sheet, column));
  g_string_append (xml, "</cols><sheetData>");
  for (int row = 0; row < tow_grid_get_n_rows (sheet); row++)
    {
      g_string_append_printf (xml, "<row r=\"%d\">", row + 1);
      for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
        {
          int column = tow_grid_get_cell_column (sheet, row, i);

          append_cell (xml, tow_grid_get (sheet, row, column), row, column);
        }
      g_string_append (xml, "</row>");
    }
  g_string_append (xml, "</sheetData></worksheet>");
  return g_string_free (xml, FALSE);
}

static void
add_part (GPtrArray *parts, const char *name, const char *text, const char *end)
{
  g_ptr_array_add (parts, g_strdup (name));
  g_ptr_array_add (parts, g_strconcat (text, end, NULL));
}

GBytes *
tow_workbook_write (const GPtrArray *sheets, GError **error)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) types = g_string_new (
      XML "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
          "<Default Extension=\"rels\" "
          "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
          "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
          "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" TYPES "sheet.main+xml\"/>"
          "<Override PartName=\"/xl/styles.xml\" ContentType=\"" TYPES "styles+xml\"/>");
  g_autoptr (GString) relations =
      g_string_new (RELATIONS_OPEN "<Relationship Id=\"styles\" Type=\"" RELATIONS
                                   "/styles\" Target=\"styles.xml\"/>");
  g_autoptr (GString) book = g_string_new (XML "<workbook xmlns=\"" MAIN "\" xmlns:r=\"" RELATIONS
                                               "\"><bookViews><workbookView/></bookViews><sheets>");

  for (guint number = 1; number <= sheets->len; number++)
    {
      g_string_append_printf (
          types,
          "<Override PartName=\"/xl/worksheets/sheet%u.xml\" ContentType=\"" TYPES
          "worksheet+xml\"/>",
          number);
      g_string_append_printf (relations,
                              "<Relationship Id=\"rId%u\" Type=\"" RELATIONS
                              "/worksheet\" Target=\"worksheets/sheet%u.xml\"/>",
                              number, number);
      g_string_append (book, "<sheet name=\"");
      append_escaped (book, tow_grid_get_name (sheets->pdata[number - 1]));
      g_string_append_printf (book, "\" sheetId=\"%u\" r:id=\"rId%u\"/>", number, number);
    }
  add_part (parts, "[Content_Types].xml", types->str, "</Types>");
  add_part (parts, "_rels/.rels",
            RELATIONS_OPEN "<Relationship Id=\"rId1\" Type=\"" RELATIONS
                           "/officeDocument\" Target=\"xl/workbook.xml\"/>",
            "</Relationships>");
  add_part (parts, "xl/workbook.xml", book->str, "</sheets></workbook>");
  add_part (parts, "xl/_rels/workbook.xml.rels", relations->str, "</Relationships>");
  add_part (parts, "xl/styles.xml", styles, "");
  for (guint i = 0; i < sheets->len; i++)
    {
      g_ptr_array_add (parts, g_strdup_printf ("xl/worksheets/sheet%u.xml", i + 1));
      g_ptr_array_add (parts, format_sheet (sheets->pdata[i]));
    }
  return tow_package_pack (parts, error);
}
