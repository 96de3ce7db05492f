/* The user's language and number format. */
#pragma once

#include <locale.h>

/* Call it first in main(). TOWLINE_LOCALEDIR names translations that are not installed. */
void tow_locale_init (void);

/* Between the two, this thread words things in English and with decimal points, as files need. */
locale_t tow_locale_suspend (void);
void tow_locale_resume (locale_t own);
