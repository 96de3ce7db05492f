/* A zip archive of XML parts in memory, as a workbook is. Parts are streamed, never unpacked
 * whole; nothing outside the archive is ever opened. Errors give the cause alone. */
#pragma once

#include <glib.h>

typedef struct TowPackage TowPackage;
typedef struct TowElement TowElement;

/* Names come without their namespace. A function that sets `error` stops the reading. */
typedef struct
{
  void (*open) (gpointer data, const char *name, const TowElement *element, GError **error);
  /* `text` is what stands between the element's last tag and its end. May be NULL. */
  void (*close) (gpointer data, const char *name, const char *text, GError **error);
} TowXmlReader;

/* Refuses an archive that says it unpacks to more than TOW_MAX_FILE_BYTES. Keeps a reference to the
 * bytes. The caller owns the package. */
TowPackage *tow_package_new (GBytes *bytes, GError **error);
void tow_package_free (TowPackage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowPackage, tow_package_free)

gboolean tow_package_has (const TowPackage *self, const char *part);

/* Refuses a document type, and so every entity, and counts what it really unpacks against the
 * limit. */
gboolean tow_package_read (TowPackage *self, const char *part, const TowXmlReader *reader,
                           gpointer data, GError **error);

/* An attribute, or "" if it is absent; borrowed until the next call. */
const char *tow_element_get (const TowElement *self, const char *name);

/* What stands between the last tag and this one; borrowed. */
const char *tow_element_get_text_before (const TowElement *self);
/* An attribute that is a whole number of at most nine digits, else `absent`. */
int tow_element_get_count (const TowElement *self, const char *name, int absent);

/* An archive of `parts`, which has a name and then its text for each. The caller owns the bytes. */
GBytes *tow_package_pack (const GPtrArray *parts, GError **error);
/* The same of any GBytes, with a name for each. */
GBytes *tow_package_pack_files (const GPtrArray *names, const GPtrArray *files, GError **error);
