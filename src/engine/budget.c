#include "engine/budget.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

gboolean
ps_budget_check (PsBudget *self, guint64 n_states, guint64 n_bytes, GError **error)
{
  g_atomic_int_set (&self->progress, (int) MIN (n_states, G_MAXINT));
  if (n_states > self->max_states)
    return ps_fail (error, PS_ERROR_TOO_LARGE, _ ("Too large: this needs more than %u states"),
                    self->max_states);
  if (n_bytes >= PS_OUT_OF_MEMORY)
    return ps_fail (error, PS_ERROR_TOO_LARGE, _ ("Too large: the system has no more memory to give"));
  if (n_bytes > self->max_bytes)
    return ps_fail (error, PS_ERROR_TOO_LARGE, _ ("Too large: this needs more than %u MiB of memory"),
                    (guint) (self->max_bytes >> 20));
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

gboolean
ps_grow (gpointer array, gsize *capacity, gsize needed, gsize element_size)
{
  gpointer *block = array;
  gsize wanted = MAX (MAX (needed, *capacity + *capacity / 2), 16);
  gpointer grown = g_try_realloc_n (*block, wanted, element_size);

  if (grown == NULL)
    return FALSE;
  *block = grown;
  *capacity = wanted;
  return TRUE;
}

/* With 4 KiB pages, nearly every probe of a table of many megabytes also misses the TLB. */
void
ps_advise_random_access (gpointer block, gsize size)
{
#ifdef MADV_HUGEPAGE
  const gsize page = 4096;
  gsize skip = page - (guintptr) block % page;

  if (size >= (gsize) 4 << 20)
    madvise ((char *) block + skip, (size - skip) / page * page, MADV_HUGEPAGE);
#endif
}
