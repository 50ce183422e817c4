#pragma once

#include "engine/nfa.h"

/* How two languages stand to each other. Words are string vectors of symbols. Each is the
 * shortest of its kind, and the first in alphabet order among those. */
typedef struct
{
  char **word; /* accepted by just one of them; NULL when they are equal */
  gboolean first_accepts;
  char **opposite; /* accepted by just the other; NULL when one contains the other, or if not asked for */
} PsComparison;

/* Finds only @word, unless @both_ways. Neither automaton is determinized beforehand. */
PsComparison *ps_compare (const PsNfa *a, const PsNfa *b, gboolean both_ways, PsBudget *budget,
                          GError **error);
void ps_comparison_free (PsComparison *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsComparison, ps_comparison_free)
