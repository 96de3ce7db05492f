#include "app/state/tow-recovery.h"
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

/* Beside NAME.towline lies NAME.ini, which describes it and carries the lock: the scenario itself
 * is replaced at every write. */
#define MARKER_SUFFIX ".ini"
#define GROUP "Draft"

static char *
dup_folder (void)
{
  /* Flatpak before 1.13 names no state folder, and the default one is lost at exit. This is the one
   * that later versions name. */
  if (g_getenv ("FLATPAK_ID") != NULL && g_getenv ("XDG_STATE_HOME") == NULL)
    return g_canonicalize_filename ("../.local/state/towline/drafts", g_get_user_data_dir ());
  return g_build_filename (g_get_user_state_dir (), "towline", "drafts", NULL);
}

/* NULL, with errno set, if it cannot be opened or is locked. */
static TowRecovery *
lock_draft (const char *name, int flags)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *marker = g_strconcat (folder, "/", name, MARKER_SUFFIX, NULL);
  int lock = g_open (marker, O_RDWR | O_CLOEXEC | flags, 0600);
  TowRecovery *self;

  if (lock < 0)
    return NULL;
  /* Where the file system has no locks, a draft is still worth writing and offering. */
  if (flock (lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_close (lock, NULL);
      return NULL;
    }
  self = g_new0 (TowRecovery, 1);
  self->file = g_strconcat (folder, "/", name, ".towline", NULL);
  self->marker = g_steal_pointer (&marker);
  self->lock = lock;
  return self;
}

static gboolean
describe (TowRecovery *self)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *uri = self->original != NULL ? g_file_get_uri (self->original) : NULL;
  g_autofree char *text = NULL;
  gsize length;

  g_key_file_set_string (keys, GROUP, "Title", self->title);
  if (uri != NULL && self->etag != NULL)
    {
      g_key_file_set_string (keys, GROUP, "File", uri);
      g_key_file_set_string (keys, GROUP, "Stamp", self->etag);
    }
  text = g_key_file_to_data (keys, &length, NULL);
  return write (self->lock, text, length) == (gssize) length;
}

static void
read_description (TowRecovery *self)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *uri = NULL;

  g_key_file_load_from_file (keys, self->marker, G_KEY_FILE_NONE, NULL);
  self->title = g_key_file_get_string (keys, GROUP, "Title", NULL);
  self->etag = g_key_file_get_string (keys, GROUP, "Stamp", NULL);
  uri = g_key_file_get_string (keys, GROUP, "File", NULL);
  self->original = uri != NULL ? g_file_new_for_uri (uri) : NULL;
  if (self->title == NULL)
    self->title = g_filename_display_basename (self->file);
}

TowRecovery *
tow_recovery_new (const char *title, GFile *original, const char *etag, GError **error)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *name = g_uuid_string_random ();
  g_autoptr (TowRecovery) self =
      g_mkdir_with_parents (folder, 0700) == 0 ? lock_draft (name, O_CREAT | O_EXCL) : NULL;
  int cause = errno;

  if (self != NULL)
    {
      self->title = g_strdup (title);
      g_set_object (&self->original, original);
      self->etag = g_strdup (etag);
      if (describe (self))
        return g_steal_pointer (&self);
      cause = errno;
    }
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (cause), g_strerror (cause));
  return NULL;
}

TowRecovery *
tow_recovery_claim (void)
{
  g_autofree char *folder = dup_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  TowRecovery *newest = NULL;
  gint64 newest_time = G_MININT64;
  const char *entry;

  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *name = g_str_has_suffix (entry, MARKER_SUFFIX)
                                  ? g_strndup (entry, strlen (entry) - strlen (MARKER_SUFFIX))
                                  : NULL;
      g_autoptr (TowRecovery) draft = name != NULL ? lock_draft (name, 0) : NULL;
      GStatBuf status;

      if (draft == NULL)
        continue;
      if (g_stat (draft->file, &status) != 0)
        tow_recovery_discard (g_steal_pointer (&draft));
      else if (status.st_mtime > newest_time)
        {
          g_clear_pointer (&newest, tow_recovery_release);
          newest = g_steal_pointer (&draft);
          newest_time = status.st_mtime;
        }
    }
  if (newest != NULL)
    read_description (newest);
  return newest;
}

void
tow_recovery_release (TowRecovery *self)
{
  g_close (self->lock, NULL);
  g_free (self->file);
  g_free (self->title);
  g_clear_object (&self->original);
  g_free (self->etag);
  g_free (self->marker);
  g_free (self);
}

void
tow_recovery_discard (TowRecovery *self)
{
  g_unlink (self->file);
  g_unlink (self->marker);
  tow_recovery_release (self);
}
