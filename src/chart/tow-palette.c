#include "chart/tow-palette.h"

static const TowPalette light = {
  .background = 0xffffff,
  .text = 0x241f31,
  .dim = 0x5e5c64,
  .grid = 0xe6e5e8,
  .past = 0xf3f3f5,
  .absent = 0x8b8a91,
  .danger = 0xc01c28,
  .good = 0x1b7a48,
  .old_slot = 0x9c5f00,
  .accent = 0x1c6bd0,
  .fill = { 0xc3d3ea, 0x2f6fc8, 0xe9f0fb, 0xf2ae3d, 0x14663a, 0xfdeceb },
  .ink = { 0x1b2a41, 0xffffff, 0x17468a, 0x2e1d00, 0xffffff, 0xa51d2d },
};

static const TowPalette dark = {
  .background = 0x1e1e1e,
  .text = 0xffffff,
  .dim = 0xb4b3b9,
  .grid = 0x38383b,
  .past = 0x28282a,
  .absent = 0x86858c,
  .danger = 0xff7b6e,
  .good = 0x8ff0a4,
  .old_slot = 0xf0b95e,
  .accent = 0x78aeed,
  .fill = { 0x36475f, 0x2f6fc8, 0x222d3d, 0xe5a53c, 0x7fe0a2, 0x45201f },
  .ink = { 0xe4ecf8, 0xffffff, 0xb5d2fa, 0x241700, 0x06260f, 0xffb3ab },
};

static const TowPalette light_contrast = {
  .background = 0xffffff,
  .text = 0x000000,
  .dim = 0x202020,
  .grid = 0xb0b0b0,
  .past = 0xededed,
  .absent = 0x404040,
  .danger = 0xa3000e,
  .good = 0x00522a,
  .old_slot = 0x5e3900,
  .accent = 0x00449e,
  .fill = { 0xdddddd, 0x0b4aa2, 0xffffff, 0xffc457, 0x003d1e, 0xffffff },
  .ink = { 0x000000, 0xffffff, 0x00367d, 0x000000, 0xffffff, 0x8c000c },
  .outlined = TRUE,
};

static const TowPalette dark_contrast = {
  .background = 0x1e1e1e,
  .text = 0xffffff,
  .dim = 0xededed,
  .grid = 0x666666,
  .past = 0x2c2c2c,
  .absent = 0xc4c4c4,
  .danger = 0xff9a90,
  .good = 0xa8ffbb,
  .old_slot = 0xffd68a,
  .accent = 0x9cc7ff,
  .fill = { 0x3c3c3c, 0x124fa8, 0x1e1e1e, 0xffc457, 0xb8ffcd, 0x1e1e1e },
  .ink = { 0xffffff, 0xffffff, 0xcfe3ff, 0x000000, 0x000000, 0xffc4be },
  .outlined = TRUE,
};

const TowPalette *
tow_palette_get (gboolean is_dark, gboolean high_contrast)
{
  if (high_contrast)
    return is_dark ? &dark_contrast : &light_contrast;
  return is_dark ? &dark : &light;
}

TowPalette
tow_palette_tint (const TowPalette *self, int hue)
{
  /* All are pale, so that one ink reads on them in every style. */
  static const TowColor hues[TOW_HUE_FIRST + TOW_N_HUES] = {
    0,        0xe4e3e6, 0x8fbcf5, 0xffb870, 0x8fdca4, 0xd9a6ea,
    0xf8e45c, 0x7fe0e0, 0xf7a1b5, 0xcdab8f, 0xc8e67a, 0xb3b0fa,
  };
  TowPalette tinted = *self;

  for (TowLook look = 0; look < TOW_N_LOOKS && hue != TOW_HUE_BY_STATE; look++)
    {
      tinted.fill[look] = hues[hue];
      tinted.ink[look] = 0x16131d;
    }
  return tinted;
}
