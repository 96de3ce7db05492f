/* libFuzzer's entry. TOWLINE_FUZZ names the target; build-aux/fuzz sets it. */
#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  const FuzzTarget *target = fuzz_targets;

  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("TOWLINE_FUZZ")) != 0)
    target++;
  if (target->name == NULL)
    g_error ("TOWLINE_FUZZ names no target");
  target->run (input);
  return 0;
}
