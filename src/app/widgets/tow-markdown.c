#include "app/widgets/tow-markdown.h"

#define CODE_INDENT "    "

static gboolean
on_link (GtkWidget *label, const char *address)
{
  gtk_widget_activate_action (label, "help.open", "s", address);
  return TRUE;
}

static gboolean
replace_span (const GMatchInfo *match, GString *markup, gpointer data)
{
  static const char *const formats[] = { "<tt>%s</tt>", "<b>%s</b>", "<i>%s</i>" };
  g_autofree char *address = g_match_info_fetch (match, 5);

  for (int group = 1; group <= 4; group++)
    {
      g_autofree char *text = g_match_info_fetch (match, group);

      if (text == NULL || *text == '\0')
        continue;
      if (group < 4)
        g_string_append_printf (markup, formats[group - 1], text);
      else
        g_string_append_printf (markup, "<a href=\"%s\">%s</a>", address,
                                g_strdelimit (text, "`", ' '));
    }
  return FALSE;
}

static GtkWidget *
new_label (const char *text, const char *style)
{
  g_autoptr (GRegex) spans = g_regex_new (
      "`([^`]+)`|\\*\\*`?([^*`]+)`?\\*\\*|\\*([^* ][^*]*)\\*|\\[([^]]+)\\]\\(([^)]+)\\)", 0, 0,
      NULL);
  g_autofree char *escaped = g_markup_escape_text (text, -1);
  g_autofree char *markup =
      g_regex_replace_eval (spans, escaped, -1, 0, 0, replace_span, NULL, NULL);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);

  g_signal_connect (label, "activate-link", G_CALLBACK (on_link), NULL);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  return label;
}

static GtkWidget *
new_heading (const char *line)
{
  const gsize level = strspn (line, "#");
  GtkWidget *label = new_label (line + level + 1, level == 1   ? "title-1"
                                                  : level == 2 ? "title-3"
                                                               : "heading");
  g_autoptr (GString) anchor = g_string_new (NULL);

  for (const char *c = line + level + 1; *c != '\0'; c++)
    if (g_ascii_isalnum (*c) || *c == ' ' || *c == '-')
      g_string_append_c (anchor, *c == ' ' ? '-' : g_ascii_tolower (*c));
  gtk_widget_set_name (label, anchor->str);
  gtk_widget_set_margin_top (label, level > 1 ? 12 : 0);
  return label;
}

/* A list is a table too, whose first column has the bullets. */
static void
add_row (GtkGrid *grid, int row, char **cells, const char *style)
{
  for (int column = 0; cells[column] != NULL; column++)
    {
      g_autoptr (GString) text = g_string_new (g_strstrip (cells[column]));

      g_string_replace (text, "\\|", "|", 0);

      GtkWidget *label = new_label (text->str, style);
      if (cells[column + 1] == NULL)
        gtk_widget_set_hexpand (label, TRUE);
      else
        g_object_set (label, "max-width-chars", 26, "width-chars",
                      (int) MIN (g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1), 18),
                      NULL);
      gtk_grid_attach (grid, label, column, row, 1, 1);
    }
}

static GtkWidget *
new_grid (const char *block, gboolean is_table)
{
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", is_table ? 18 : 6, NULL);
  g_auto (GStrv) rows = g_regex_split_simple (is_table ? "\n" : "\n(?=- |[0-9]+\\. )", block, 0, 0);

  for (int row = 0; rows[row] != NULL; row++)
    {
      char *line = g_strdelimit (rows[row], "\n", ' ');

      if (is_table)
        line[strlen (line) - 1] = '\0';

      g_auto (GStrv) cells = is_table ? g_regex_split_simple ("(?<!\\\\)\\|", line + 1, 0, 0)
                                      : g_strsplit (line, " ", 2);
      if (!is_table && *line == '-')
        {
          g_free (cells[0]);
          cells[0] = g_strdup ("•");
        }
      if (!is_table || row != 1)
        add_row (grid, row, cells, is_table && row == 0 ? "heading" : NULL);
    }
  if (is_table)
    gtk_widget_add_css_class (GTK_WIDGET (grid), "manual-table");
  return GTK_WIDGET (grid);
}

static GtkWidget *
new_code (const char *code)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", code, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "selectable", TRUE, NULL);

  gtk_widget_add_css_class (label, "monospace");
  return label;
}

static GtkWidget *
new_block (char *block)
{
  if (*block == '#')
    return new_heading (block);
  if (*block == '|' || g_regex_match_simple ("^(-|[0-9]+\\.) ", block, 0, 0))
    return new_grid (block, *block == '|');
  return g_str_has_prefix (block, CODE_INDENT) ? new_code (block)
                                               : new_label (g_strdelimit (block, "\n", ' '), NULL);
}

GtkWidget *
tow_markdown_new (const char *text)
{
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  /* Every other part is code. */
  g_auto (GStrv) parts = g_regex_split_simple ("\n*^```[a-z]*\n+", text, G_REGEX_MULTILINE, 0);

  for (int part = 0; parts[part] != NULL; part++)
    {
      g_auto (GStrv) blocks = g_strsplit (g_strchomp (parts[part]), "\n\n", part % 2 == 0 ? 0 : 1);

      for (char **block = blocks; *block != NULL; block++)
        if (**block != '\0' && !g_str_has_prefix (*block, "!["))
          gtk_box_append (page, part % 2 == 0 ? new_block (*block) : new_code (*block));
    }
  return GTK_WIDGET (page);
}
