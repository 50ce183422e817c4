/* What must hold for any input to a parser of ours. Each target aborts if it does not. */

#pragma once

#include <glib.h>

typedef struct
{
  const char *name; /* also the folder of its inputs */
  /* TRUE if the input was understood. */
  gboolean (*run) (const char *data, gsize size);
} FuzzTarget;

/* Ends with an entry that has no name. */
extern const FuzzTarget fuzz_targets[];
