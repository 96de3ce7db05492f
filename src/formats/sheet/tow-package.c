#include "config.h"

#include "formats/sheet/tow-package.h"
#include "formats/tow-disk.h"
#include "model/tow-error.h"
#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <libxml/parser.h>

#define MAX_PARTS 10000
#define MAX_DEPTH 64
#define MAX_TEXT_BYTES ((gsize) 1024 * 1024)
/* libxml2 takes quadratic time over a tag with very many attributes. */
#define MAX_QUIET_BYTES ((gsize) 256 * 1024)

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_free)

struct TowPackage
{
  GBytes *bytes;
  GHashTable *parts; /* names in lower case, to their place in the archive */
  guint64 unpacked;
};

struct TowElement
{
  const xmlChar **attributes; /* five pointers for each */
  int n_attributes;
  GString *value;
  const GString *before;
};

typedef struct
{
  const TowXmlReader *reader;
  gpointer data;
  xmlParserCtxt *context;
  GString *text;
  GString *value;
  gsize quiet; /* bytes since the parser last reported anything */
  int depth;
  GError *error;
} Parse;

static gboolean
fail_damaged (Archive *archive, GError **error)
{
  g_autofree char *cause = g_utf8_make_valid (archive_error_string (archive) ?: "?", -1);

  return tow_fail (error, TOW_ERROR_INVALID, _ ("the workbook is damaged: %s"), g_strstrip (cause));
}

static gboolean
fail_size (GError **error)
{
  return tow_fail (error, TOW_ERROR_LIMIT,
                   _ ("unpacked, the workbook is larger than the limit of %d MiB"),
                   (int) (TOW_MAX_FILE_BYTES >> 20));
}

static Archive *
open_archive (GBytes *bytes, GError **error)
{
  g_autoptr (Archive) archive = archive_read_new ();

  archive_read_support_format_zip_seekable (archive);
  if (archive_read_open_memory (archive, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
      == ARCHIVE_OK)
    return g_steal_pointer (&archive);
  fail_damaged (archive, error);
  return NULL;
}

static char *
dup_key (const char *part)
{
  return g_strdelimit (g_ascii_strdown (part + (*part == '/'), -1), "\\", '/');
}

static gboolean
list_parts (TowPackage *self, Archive *archive, GError **error)
{
  struct archive_entry *entry;
  guint64 size = 0;
  int status;

  for (int i = 0; (status = archive_read_next_header (archive, &entry)) != ARCHIVE_EOF; i++)
    {
      if (status < ARCHIVE_WARN)
        return fail_damaged (archive, error);
      if (i == MAX_PARTS)
        return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d parts"), MAX_PARTS);
      size += MIN ((guint64) archive_entry_size (entry), TOW_MAX_FILE_BYTES + 1);
      if (size > TOW_MAX_FILE_BYTES)
        return fail_size (error);
      if (archive_entry_pathname (entry) != NULL)
        g_hash_table_insert (self->parts, dup_key (archive_entry_pathname (entry)),
                             GINT_TO_POINTER (i));
    }
  return TRUE;
}

TowPackage *
tow_package_new (GBytes *bytes, GError **error)
{
  g_autoptr (TowPackage) self = g_new0 (TowPackage, 1);
  g_autoptr (Archive) archive = open_archive (bytes, error);

  self->bytes = g_bytes_ref (bytes);
  self->parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return archive != NULL && list_parts (self, archive, error) ? g_steal_pointer (&self) : NULL;
}

void
tow_package_free (TowPackage *self)
{
  g_bytes_unref (self->bytes);
  g_hash_table_unref (self->parts);
  g_free (self);
}

gboolean
tow_package_has (const TowPackage *self, const char *part)
{
  g_autofree char *key = dup_key (part);

  return g_hash_table_contains (self->parts, key);
}

const char *
tow_element_get (const TowElement *self, const char *name)
{
  for (gsize i = 0; i < (gsize) self->n_attributes; i++)
    {
      const char *const *attribute = (const char *const *) self->attributes + 5 * i;

      if (g_str_equal (attribute[0], name))
        {
          g_string_append_len (g_string_truncate (self->value, 0), attribute[3],
                               attribute[4] - attribute[3]);
          /* libxml2 leaves this one for when entities are replaced, which they never are. */
          if (strchr (self->value->str, '&') != NULL)
            g_string_replace (self->value, "&#38;", "&", 0);
          return self->value->str;
        }
    }
  return "";
}

const char *
tow_element_get_text_before (const TowElement *self)
{
  return g_utf8_validate (self->before->str, -1, NULL) ? self->before->str : "\ufffd";
}

int
tow_element_get_count (const TowElement *self, const char *name, int absent)
{
  const char *text = tow_element_get (self, name);
  const gsize length = strspn (text, "0123456789");

  return length > 0 && length < 10 && text[length] == '\0' ? (int) g_ascii_strtoll (text, NULL, 10)
                                                           : absent;
}

static void
end_event (Parse *self)
{
  self->quiet = 0;
  if (self->error != NULL)
    xmlStopParser (self->context);
}

static void
on_open (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
         int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
         const xmlChar **attributes)
{
  Parse *self = data;
  TowElement element = { attributes, n_attributes, self->value, self->text };

  if (self->error == NULL && ++self->depth > MAX_DEPTH)
    tow_fail (&self->error, TOW_ERROR_LIMIT, _ ("nested deeper than the limit of %d"), MAX_DEPTH);
  if (self->error == NULL)
    self->reader->open (self->data, (const char *) name, &element, &self->error);
  g_string_truncate (self->text, 0);
  end_event (self);
}

static void
on_close (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Parse *self = data;

  self->depth--;
  if (self->error == NULL && self->reader->close != NULL)
    self->reader->close (self->data, (const char *) name,
                         g_utf8_validate (self->text->str, -1, NULL) ? self->text->str : "\ufffd",
                         &self->error);
  g_string_truncate (self->text, 0);
  end_event (self);
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  Parse *self = data;

  g_string_append_len (self->text, (const char *) text, length);
  if (self->error == NULL && self->text->len > MAX_TEXT_BYTES)
    tow_fail (&self->error, TOW_ERROR_LIMIT, _ ("longer than the limit of %d bytes"),
              (int) MAX_TEXT_BYTES);
  end_event (self);
}

static void
on_document_type (void *data, const xmlChar *name, const xmlChar *public_id,
                  const xmlChar *system_id)
{
  Parse *self = data;

  if (self->error == NULL)
    tow_fail (&self->error, TOW_ERROR_INVALID,
              _ ("the workbook declares a document type or an XML entity, which is refused"));
  end_event (self);
}

static void
ignore_message (void *data, const char *format, ...)
{
}

static gboolean
is_stopped (xmlParserCtxt *context)
{
#if LIBXML_VERSION >= 21400
  return xmlCtxtIsStopped (context);
#else
  return context->disableSAX != 0;
#endif
}

static void
feed (TowPackage *package, Archive *archive, const char *part, Parse *self)
{
  char block[16384];
  la_ssize_t n;

  do
    {
      n = archive_read_data (archive, block, sizeof block);
      package->unpacked += (guint64) MAX (n, 0);
      self->quiet += (gsize) MAX (n, 0);
      if (n < 0)
        fail_damaged (archive, &self->error);
      else if (package->unpacked > TOW_MAX_FILE_BYTES)
        fail_size (&self->error);
      else if ((self->quiet > MAX_QUIET_BYTES
                || xmlParseChunk (self->context, block, (int) n, n == 0) != 0)
               && self->error == NULL
               && (self->quiet > MAX_QUIET_BYTES || !self->context->wellFormed
                   || is_stopped (self->context)))
        tow_fail (&self->error, TOW_ERROR_INVALID, _ ("the workbook is damaged: %s"), part);
    }
  while (n > 0 && self->error == NULL);
  if (self->error == NULL && self->depth != 0)
    tow_fail (&self->error, TOW_ERROR_INVALID, _ ("the workbook is damaged: %s"), part);
}

gboolean
tow_package_read (TowPackage *self, const char *part, const TowXmlReader *reader, gpointer data,
                  GError **error)
{
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_open,
                            .endElementNs = on_close,
                            .characters = on_text,
                            .cdataBlock = on_text,
                            .ignorableWhitespace = on_text,
                            .internalSubset = on_document_type };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);
  g_autofree char *key = dup_key (part);
  g_autoptr (Archive) archive = NULL;
  Parse parse = { reader, data, NULL, text, value };
  struct archive_entry *entry;
  gpointer place;

  if (!g_hash_table_lookup_extended (self->parts, key, NULL, &place))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("the workbook is damaged: %s"), part);
  archive = open_archive (self->bytes, error);
  if (archive == NULL)
    return FALSE;
  for (int i = 0; i <= GPOINTER_TO_INT (place); i++)
    if (archive_read_next_header (archive, &entry) < ARCHIVE_WARN)
      return fail_damaged (archive, error);

  xmlInitParser ();
  xmlSetGenericErrorFunc (NULL, ignore_message);
  parse.context = xmlCreatePushParserCtxt (&handler, &parse, NULL, 0, NULL);
  xmlCtxtUseOptions (parse.context, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  feed (self, archive, part, &parse);
  xmlFreeDoc (parse.context->myDoc);
  xmlFreeParserCtxt (parse.context);
  if (parse.error != NULL)
    g_propagate_error (error, parse.error);
  return parse.error == NULL;
}

static la_ssize_t
append_block (Archive *archive, void *data, const void *block, size_t size)
{
  g_byte_array_append (data, block, (guint) size);
  return (la_ssize_t) size;
}

GBytes *
tow_package_pack (const GPtrArray *parts, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  for (guint i = 0; i + 1 < parts->len; i += 2)
    {
      g_ptr_array_add (names, parts->pdata[i]);
      g_ptr_array_add (files,
                       g_bytes_new_static (parts->pdata[i + 1], strlen (parts->pdata[i + 1])));
    }
  return tow_package_pack_files (names, files, error);
}

GBytes *
tow_package_pack_files (const GPtrArray *names, const GPtrArray *files, GError **error)
{
  g_autoptr (GByteArray) packed = g_byte_array_new ();
  g_autoptr (Archive) archive = archive_write_new ();
  gboolean ok = archive_write_set_format_zip (archive) == ARCHIVE_OK
                && archive_write_set_bytes_in_last_block (archive, 1) == ARCHIVE_OK
                && archive_write_open (archive, packed, NULL, append_block, NULL) == ARCHIVE_OK;

  for (guint i = 0; ok && i < files->len; i++)
    {
      struct archive_entry *entry = archive_entry_new ();
      gsize size;
      gconstpointer data = g_bytes_get_data (files->pdata[i], &size);

      archive_entry_set_pathname (entry, names->pdata[i]);
      archive_entry_set_mode (entry, AE_IFREG | 0644);
      archive_entry_set_size (entry, (la_int64_t) size);
      ok = archive_write_header (archive, entry) == ARCHIVE_OK
           && archive_write_data (archive, data, size) == (la_ssize_t) size;
      archive_entry_free (entry);
    }
  if (ok && archive_write_close (archive) == ARCHIVE_OK)
    return g_byte_array_free_to_bytes (g_steal_pointer (&packed));
  fail_damaged (archive, error);
  return NULL;
}
