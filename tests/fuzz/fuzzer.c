/* libFuzzer's way into the target that FUZZ_TARGET names. docs/architecture.md tells how to run it. */
#include "targets.h"

int LLVMFuzzerTestOneInput (const char *data, size_t size);

/* g_error() ends in SIGTRAP, at which libFuzzer would not keep the input. */
static void
on_trap (int number)
{
  abort ();
}

int
LLVMFuzzerTestOneInput (const char *data, size_t size)
{
  const FuzzTarget *target = fuzz_targets;

  signal (SIGTRAP, on_trap);
  while (target->name && g_strcmp0 (target->name, g_getenv ("FUZZ_TARGET")) != 0)
    target++;
  if (target->name == NULL)
    g_error ("Set FUZZ_TARGET to the name of a folder in tests/fuzz/inputs");
  target->run (data, size);
  return 0;
}
