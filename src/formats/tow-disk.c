#define _GNU_SOURCE
#include "config.h"

#include "formats/tow-disk.h"
#include "model/tow-error.h"
#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define MAX_LINKS 40
#define ACCESS_LIST "system.posix_acl_access"

static gboolean
fail_errno (GError **error, int code, const char *format, const char *path)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code), format, name,
               g_strerror (code));
  return FALSE;
}

gboolean
tow_file_check_size (guint64 size, const char *name, GError **error)
{
  return size <= TOW_MAX_FILE_BYTES
         || tow_fail (error, TOW_ERROR_LIMIT, _ ("%s: larger than the limit of %d MiB"), name,
                      (int) (TOW_MAX_FILE_BYTES >> 20));
}

GBytes *
tow_file_read (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  int file = open (path, O_RDONLY | O_CLOEXEC);
  struct stat status = { 0 };
  gssize n = file >= 0 && fstat (file, &status) == 0 ? 1 : -1;
  guint64 size = (guint64) status.st_size;
  guint8 block[16384];
  int code;

  /* A pipe has no size beforehand. */
  while (n > 0 && size <= TOW_MAX_FILE_BYTES)
    {
      n = TEMP_FAILURE_RETRY (read (file, block, sizeof block));
      size = data->len + (guint64) MAX (n, 0);
      if (n > 0 && size <= TOW_MAX_FILE_BYTES)
        g_byte_array_append (data, block, (guint) n);
    }
  code = errno;
  if (file >= 0)
    close (file);
  if (n < 0)
    fail_errno (error, code, _ ("%s: cannot be read: %s"), path);
  else if (tow_file_check_size (size, name, error))
    return g_byte_array_free_to_bytes (g_steal_pointer (&data));
  return NULL;
}

/* The functions below return 0 or an errno. */

static int
write_all (int file, GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  for (gsize done = 0; done < size;)
    {
      gssize n = TEMP_FAILURE_RETRY (write (file, data + done, size - done));

      if (n < 0)
        return errno;
      done += (gsize) n;
    }
  return 0;
}

/* A pipe or a device cannot be replaced, and has nothing to lose. */
static int
write_through (const char *path, GBytes *bytes)
{
  int file = open (path, O_WRONLY | O_CLOEXEC);
  int code = file >= 0 ? write_all (file, bytes) : errno;

  if (file >= 0)
    close (file);
  return code;
}

/* The name that a chain of symbolic links ends in, which need not exist yet. */
static char *
follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);
      g_autofree char *folder = g_path_get_dirname (target);

      if (link == NULL)
        break;
      g_free (target);
      target = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return target;
}

/* As far as the file system and the user's rights allow: neither is a reason not to save. */
static void
copy_permissions (int file, const char *target, const struct stat *old)
{
  char list[4096];
  gssize size = getxattr (target, ACCESS_LIST, list, sizeof list);

  if (fchown (file, old->st_uid, old->st_gid) != 0 && fchown (file, (uid_t) -1, old->st_gid) != 0)
    g_debug ("The group of %s cannot be kept", target);
  fchmod (file, old->st_mode & ALLPERMS);
  if (size > 0)
    fsetxattr (file, ACCESS_LIST, list, (gsize) size, 0);
}

static int
fill (int file, const char *target, const struct stat *old, GBytes *bytes)
{
  int code;

  if (old != NULL)
    copy_permissions (file, target, old);
  code = write_all (file, bytes);
  if (code == 0 && fsync (file) != 0 && errno != EINVAL)
    code = errno;
  return code;
}

/* The draft gets a name only once it is whole, so a kill leaves nothing behind. Where the file
 * system cannot do that, as in the document portal, it has its name from the start. */
static int
write_draft (const char *folder, const char *draft, const char *target, const struct stat *old,
             GBytes *bytes)
{
  int file = open (folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
  int code;

  if (file >= 0)
    {
      g_autofree char *handle = g_strdup_printf ("/proc/self/fd/%d", file);
      gboolean linked;

      code = fill (file, target, old, bytes);
      linked = code == 0 && linkat (AT_FDCWD, handle, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
      close (file);
      if (code != 0 || linked)
        return code;
    }
  file = open (draft, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC,
               old != NULL ? old->st_mode & ACCESSPERMS : DEFFILEMODE);
  if (file < 0)
    return errno;
  code = fill (file, target, old, bytes);
  if (close (file) != 0 && code == 0)
    code = errno;
  return code;
}

static int
replace (const char *path, const struct stat *old, GBytes *bytes)
{
  g_autofree char *target = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *draft =
      g_strdup_printf ("%s/.towline-%08x%08x", folder, g_random_int (), (guint) getpid ());
  int code;
  int handle;

  /* Renaming asks only the folder, and would replace a file that is marked read-only. */
  if (old != NULL && access (target, W_OK) != 0)
    return errno;
  code = write_draft (folder, draft, target, old, bytes);
  if (code == 0 && rename (draft, target) != 0)
    code = errno;
  if (code != 0)
    {
      unlink (draft);
      return code;
    }
  handle = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle >= 0)
    {
      fsync (handle);
      close (handle);
    }
  return 0;
}

gboolean
tow_file_write (const char *path, GBytes *bytes, GError **error)
{
  struct stat old;
  gboolean exists = stat (path, &old) == 0;
  int code = exists || errno == ENOENT ? 0 : errno;

  if (code == 0)
    code = exists && !S_ISREG (old.st_mode) ? write_through (path, bytes)
                                            : replace (path, exists ? &old : NULL, bytes);
  if (code == 0)
    return TRUE;
  return fail_errno (error, code,
                     exists && S_ISREG (old.st_mode)
                         ? _ ("%s: cannot be written: %s. The old file is unchanged.")
                         : _ ("%s: cannot be written: %s"),
                     path);
}
