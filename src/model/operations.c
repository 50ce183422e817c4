#include "model/operations.h"

#include "engine/determinize.h"
#include "engine/glue.h"
#include "engine/minimize.h"
#include "engine/product.h"
#include "engine/transform.h"

static PsResult *
determinize (const PsNfa *nfa, PsOptions options, PsBudget *budget, GError **error)
{
  return ps_determinize (nfa,
                         (options & PS_OPTION_PARTIAL ? PS_SUBSETS_PARTIAL : 0) |
                             (options & PS_OPTION_ALL_SUBSETS ? PS_SUBSETS_ALL : 0),
                         budget, error);
}

static PsResult *
minimize (const PsNfa *nfa, PsOptions options, PsBudget *budget, GError **error)
{
  return ps_minimize (nfa, (options & PS_OPTION_PARTIAL) != 0, budget, error);
}

static const PsOperation OPERATIONS[] = {
  { "determinize", N_ ("Determinize"), N_ ("Build a DFA by the subset construction"), N_ ("DFA of %s"),
    PS_OPTION_PARTIAL | PS_OPTION_ALL_SUBSETS, .unary_with_options = determinize },
  { "minimize", N_ ("Minimize"), N_ ("Build the DFA with the fewest states"), N_ ("Minimal DFA of %s"),
    PS_OPTION_PARTIAL, .unary_with_options = minimize },
  { "remove-epsilon", N_ ("Remove ε-Moves"), N_ ("Replace the ε-moves by ordinary ones"),
    N_ ("%s without ε-moves"), .unary = ps_remove_epsilon },
  { "complete", N_ ("Complete with a Trap State"), N_ ("Send every missing move to a trap state"),
    N_ ("%s, completed"), .unary = ps_complete },
  { "trim", N_ ("Trim Useless States"), N_ ("Drop unreachable and dead states"), N_ ("%s, trimmed"),
    .unary = ps_trim },
  { "complement", N_ ("Complement"), N_ ("Accept exactly the rejected words"), N_ ("Complement of %s"),
    .unary = ps_complement },
  { "star", N_ ("Star"), N_ ("Accept any sequence of accepted words"), N_ ("Star of %s"), .unary = ps_star },
  { "reverse", N_ ("Reverse"), N_ ("Accept the accepted words read backwards"), N_ ("Reversal of %s"),
    .unary = ps_reverse },
  { "union", N_ ("Union"), N_ ("Accept what either automaton accepts"), N_ ("Union of %s and %s"),
    PS_OPTION_PRODUCT, .binary = ps_union, .by_pairs = ps_union_by_pairs },
  { "intersect", N_ ("Intersection"), N_ ("Accept what both automata accept"),
    N_ ("Intersection of %s and %s"), .binary = ps_intersect },
  { "difference", N_ ("Difference"), N_ ("Accept what the first accepts and the second rejects"),
    N_ ("%s minus %s"), .binary = ps_difference },
  { "concat", N_ ("Concatenation"), N_ ("Accept a word of the first followed by one of the second"),
    N_ ("%s followed by %s"), .binary = ps_concat },
  { NULL },
};

const PsOperation *
ps_operations_get (void)
{
  return OPERATIONS;
}

const PsOperation *
ps_operation_find (const char *id)
{
  for (const PsOperation *operation = OPERATIONS; operation->id; operation++)
    if (g_str_equal (operation->id, id))
      return operation;
  return NULL;
}

PsMachine *
ps_operation_run (const PsOperation *self, PsMachine *first, PsMachine *second, PsOptions options,
                  PsBudget *budget, GError **error)
{
  const PsNfa *nfa = ps_machine_get_nfa (first);
  PsResult *result;

  g_return_val_if_fail ((self->binary != NULL) == (second != NULL) && (options & ~self->options) == 0, NULL);

  if (self->binary)
    result = (options & PS_OPTION_PRODUCT ? self->by_pairs : self->binary) (nfa, ps_machine_get_nfa (second),
                                                                            budget, error);
  else if (self->unary)
    result = self->unary (nfa, budget, error);
  else
    result = self->unary_with_options (nfa, options, budget, error);
  return result ? ps_machine_new_for_result (result, first, second) : NULL;
}
