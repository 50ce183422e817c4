#include "engine/determinize-private.h"

gboolean
ps_subset_search_reserve (PsSubsetSearch *self, guint n_rows, GError **error)
{
  PsNfa *dfa = self->dfa;
  gsize n_states = (gsize) dfa->n_states + n_rows + 1;
  gsize n_moves = ps_nfa_count_moves (dfa) + (gsize) n_rows * dfa->n_symbols + 1;
  guint64 size = ps_sets_get_size (self->subsets) + (guint64) n_moves * sizeof (PsMove) +
                 n_states * (sizeof (guint) + 1);

  if (size <= self->budget->max_bytes && (!ps_reserve (dfa->first, self->first_capacity, n_states) ||
                                          !ps_reserve (dfa->accepting, self->accepting_capacity, n_states) ||
                                          !ps_reserve (dfa->moves, self->moves_capacity, n_moves)))
    size = PS_OUT_OF_MEMORY;
  return ps_budget_check (self->budget, self->subsets->n, size, error);
}
