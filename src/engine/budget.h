#pragma once

#include "engine/base.h"

/* How much a construction may make, and the way to watch and stop it from another thread. */
typedef struct
{
  guint max_states;
  gsize max_bytes;
  GCancellable *cancellable; /* borrowed; may be NULL */
  int progress;              /* states made so far; atomic */
} PsBudget;

#define PS_BUDGET_INIT                                                                                       \
  {                                                                                                          \
    PS_MAX_STATES, PS_MAX_BYTES, NULL, 0                                                                     \
  }

/* Stands for a size once an allocation has failed. Several of them can be added up. */
#define PS_OUT_OF_MEMORY (G_MAXUINT64 >> 4)

/* Fails with PS_ERROR_TOO_LARGE or G_IO_ERROR_CANCELLED when the work must stop. */
gboolean ps_budget_check (PsBudget *self, guint64 n_states, guint64 n_bytes, GError **error);

/* Grows *@array to hold @needed elements. FALSE when the system has no more memory to give. */
gboolean ps_grow (gpointer array, gsize *capacity, gsize needed, gsize element_size);

#define ps_reserve(array, capacity, needed)                                                                  \
  (G_LIKELY ((needed) <= (capacity)) || ps_grow (&(array), &(capacity), needed, sizeof *(array)))

/* Asks for huge pages under a large block that will be read at random. */
void ps_advise_random_access (gpointer block, gsize size);
