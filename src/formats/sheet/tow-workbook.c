#include "config.h"

#include "formats/sheet/tow-workbook-private.h"
#include "formats/sheet/tow-workbook.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

GPtrArray *
tow_workbook_read (GBytes *bytes, GError **error)
{
  g_autoptr (TowPackage) package = tow_package_new (bytes, error);
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);

  if (package == NULL
      || !(tow_package_has (package, "content.xml") ? tow_ods_read : tow_xlsx_read) (package,
                                                                                     sheets, error))
    return NULL;
  if (sheets->len > 0)
    return g_steal_pointer (&sheets);
  tow_fail (error, TOW_ERROR_INVALID,
            _ ("this kind of file cannot be read; save it as .xlsx or .csv"));
  return NULL;
}
