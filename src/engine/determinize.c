/* The subset construction: start at E(S), and for each subset found and each symbol, take the
 * union of the members' moves and its ε-closure.
 *
 * It runs over classes of symbols, and holds subsets either as bitsets or as sorted lists. Both
 * give the same automaton. The cost is that of the result, which may have 2^|Q| states. */

#include "engine/classes.h"
#include "engine/determinize-private.h"

/* A bitset pays for every state and symbol, used or not. That is cheaper than walking the moves
 * while a state's whole row of successors fits in a few dozen cache lines. */
static gboolean
suits_bitsets (const PsNfa *nfa)
{
  guint width = nfa->n_states / 64 + 1;

  return width == 1 || (width <= 64 && width * nfa->n_symbols <= 256);
}

PsResult *
ps_determinize (const PsNfa *nfa, PsSubsets form, PsBudget *budget, GError **error)
{
  guint64 n_subsets =
      (G_GUINT64_CONSTANT (1) << MIN (nfa->n_states, 40)) - (form & PS_SUBSETS_PARTIAL ? 1 : 0);
  g_autoptr (PsClasses) classes = NULL;
  PsSubsetSearch search = { .form = form, .budget = budget, .first_capacity = 1 };
  PsResult *result;
  gboolean done;

  if ((form & PS_SUBSETS_ALL) && !ps_budget_check (budget, n_subsets, n_subsets * 32, error))
    return NULL;
  classes = ps_classes_new (nfa);
  search.nfa = classes->reduced;
  search.dfa = ps_nfa_alloc (search.nfa->symbols);
  search.dfa->first = g_new0 (guint, 1);
  ps_uints_add (search.dfa->initial, 0);

  done = suits_bitsets (search.nfa) ? ps_subset_search_run_bitsets (&search, error)
                                    : ps_subset_search_run_lists (&search, error);
  result = ps_result_new (search.dfa, PS_ORIGIN_SUBSET, search.subsets);
  result->n_reachable = search.n_reachable;
  if (!done || !ps_classes_expand (classes, &result->nfa, budget, error))
    g_clear_pointer (&result, ps_result_free);
  return result;
}
