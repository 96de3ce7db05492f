/* What a revised sheet changes, as the document of --json. */
#pragma once

#include "formats/update/tow-update.h"

/* The caller owns the bytes. */
GBytes *tow_update_to_json (const TowUpdate *update);
