/* A passing message over the foot of a window, with at most one button.
 *
 * One widget shows each message in turn. AdwToastOverlay makes a widget for each, and in
 * libadwaita 1.2 it crashes when one is dismissed while it slides in. */
#pragma once

#include <adwaita.h>

#define TOW_TYPE_TOAST (tow_toast_get_type ())
G_DECLARE_FINAL_TYPE (TowToast, tow_toast, TOW, TOAST, AdwBin)

/* In place of the last message. `button` is a label with a mnemonic and `clicked` a closure without
 * arguments, which is sunk; both may be NULL. The texts are plain, and copied. */
void tow_toast_show (TowToast *self, const char *text, const char *button, GClosure *clicked);
void tow_toast_hide (TowToast *self);
