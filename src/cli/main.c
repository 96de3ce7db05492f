#include "config.h"

#include "cli/tow-cli.h"
#include "cli/tow-print.h"
#include "model/text/tow-locale.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

static const TowCommand *const commands[] = {
  &tow_plan_command,     &tow_repair_command,   &tow_compare_command,  &tow_front_command,
  &tow_calls_command,    &tow_remedies_command, &tow_slots_command,    &tow_check_command,
  &tow_import_command,   &tow_update_command,   &tow_export_command,   &tow_report_command,
  &tow_fleet_command,    &tow_losses_command,   &tow_rehearse_command, &tow_study_command,
  &tow_generate_command, &tow_template_command,
};

static void
print_help (void)
{
  TowListing *listing = tow_listing_new ("lll");

  tow_print_line ("%s\n", _ ("Usage: towline-cli COMMAND FILE [OPTION…]"));
  tow_print_line ("%s\n", _ ("Plans and repairs aerial refuelling schedules. FILE is a scenario "
                             "(.towline) or a table of jobs."));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      tow_listing_add (listing, NULL);
      tow_listing_add (listing, commands[i]->name);
      tow_listing_add (listing, _ (commands[i]->summary));
    }
  tow_listing_print (listing);
  tow_print_line ("\n%s", _ ("Examples:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    tow_print_line ("%.*s", (int) strcspn (commands[i]->examples, "\n"), commands[i]->examples);
  tow_print_line ("\n%s", _ ("towline-cli COMMAND --help lists a command’s options."));
  tow_print_line ("%s", _ ("Exit codes: 0 done; 1 done, with violations or unserved jobs; 2 wrong "
                           "call or unreadable input."));
}

static const TowCommand *
find_command (const char *name, GError **error)
{
  g_autoptr (GString) choices = g_string_new (NULL);
  int index;

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_string_append_printf (choices, "%s%s", i > 0 ? "|" : "", commands[i]->name);
  return tow_cli_parse_choice ("towline-cli", name, choices->str, &index, error) ? commands[index]
                                                                                 : NULL;
}

static TowExit
run (char **arguments, GError **error)
{
  g_auto (TowCli) cli = { 0 };
  const TowCommand *command;

  if (*arguments == NULL)
    {
      tow_fail (error, TOW_ERROR_INVALID, "%s\n%s", _ ("Usage: towline-cli COMMAND FILE [OPTION…]"),
                _ ("towline-cli --help lists the commands."));
      return TOW_EXIT_FAILED;
    }
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, *arguments))
    print_help ();
  else if (g_str_equal (*arguments, "--version"))
    tow_print_line ("towline-cli " TOW_VERSION);
  else
    {
      command = find_command (*arguments, error);
      if (command == NULL || !tow_cli_parse (&cli, command, arguments, error))
        return TOW_EXIT_FAILED;

      const TowExit exit = command->run (&cli, error);
      if (exit != TOW_EXIT_FAILED)
        tow_cli_note_unheeded (&cli);
      return exit;
    }
  return TOW_EXIT_DONE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  TowExit exit;

  tow_locale_init ();
  /* A limit on the size of files is then an error that can be told. */
  (void) signal (SIGXFSZ, SIG_IGN);

  exit = run (argv + MIN (argc, 1), &error);
  if (error == NULL && (fflush (stdout) != 0 || ferror (stdout)))
    tow_fail (&error, TOW_ERROR_INVALID, _ ("standard output cannot be written"));
  if (error == NULL)
    return (int) exit;
  tow_print_note ("%s", error->message);
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED) ? TOW_EXIT_INTERRUPTED
                                                                   : TOW_EXIT_FAILED;
}
