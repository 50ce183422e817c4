#include "engine/pair-search.h"

static guint
intern_closure (PsPairSearch *self)
{
  ps_state_set_close (self->set, self->nfa);
  ps_uints_sort (self->set->items, self->set->n);
  self->effort -= self->set->n + 4;
  return ps_sets_intern (self->subsets, self->set->items, self->set->n);
}

PsPairSearch *
ps_pair_search_new (const PsNfa *nfa, const GArray *left, const GArray *right, gint64 effort)
{
  PsPairSearch *self = g_new (PsPairSearch, 1);
  PsPair start = { .parent = PS_NONE };

  *self = (PsPairSearch){ nfa, ps_sets_new (0), g_array_new (FALSE, FALSE, sizeof (PsPair)),
                          ps_state_set_new (nfa), effort };
  ps_state_set_assign (self->set, ps_uints (left), left->len);
  start.left = intern_closure (self);
  ps_state_set_assign (self->set, ps_uints (right), right->len);
  start.right = intern_closure (self);
  g_array_append_val (self->pairs, start);
  return self;
}

void
ps_pair_search_free (PsPairSearch *self)
{
  ps_sets_free (self->subsets);
  g_array_unref (self->pairs);
  ps_state_set_free (self->set);
  g_free (self);
}

static guint
step_subset (PsPairSearch *self, guint subset, guint symbol)
{
  guint n;
  const guint *members = ps_sets_peek (self->subsets, subset, &n);

  self->effort -= n;
  ps_state_set_move (self->set, self->nfa, members, n, symbol);
  return intern_closure (self);
}

PsPair
ps_pair_search_step (PsPairSearch *self, PsPair from, guint index, guint symbol)
{
  PsPair to = { .parent = index, .symbol = symbol, .depth = from.depth + 1 };

  to.left = step_subset (self, from.left, symbol);
  to.right = step_subset (self, from.right, symbol);
  return to;
}

static gboolean
accepts (const PsPairSearch *self, guint subset)
{
  guint n;
  const guint *members = ps_sets_peek (self->subsets, subset, &n);

  return ps_nfa_any_accepting (self->nfa, members, n);
}

gboolean
ps_pair_search_differs (const PsPairSearch *self, const PsPair *pair, GArray *word)
{
  guint length = 0;

  if (self->subsets->out_of_memory || accepts (self, pair->left) == accepts (self, pair->right))
    return FALSE;
  for (const PsPair *at = pair; at->parent != PS_NONE; at = &g_array_index (self->pairs, PsPair, at->parent))
    length++;
  g_array_set_size (word, length);
  for (; pair->parent != PS_NONE; pair = &g_array_index (self->pairs, PsPair, pair->parent))
    ps_uints (word)[--length] = pair->symbol;
  return TRUE;
}

gboolean
ps_pair_search_check (const PsPairSearch *self, PsBudget *budget, GError **error)
{
  return ps_budget_check (budget, self->pairs->len,
                          ps_sets_get_size (self->subsets) + (guint64) self->pairs->len * 3 * sizeof (PsPair),
                          error);
}

static guint
find_root (GArray *parents, guint subset)
{
  guint *up;

  while (parents->len <= subset)
    ps_uints_add (parents, parents->len);
  for (up = ps_uints (parents); up[subset] != subset; subset = up[subset])
    up[subset] = up[up[subset]];
  return subset;
}

/* FALSE if the two sides were in one class already. */
static gboolean
unite (GArray *parents, const PsPair *pair)
{
  guint left = find_root (parents, pair->left), right = find_root (parents, pair->right);

  ps_uints (parents)[MAX (left, right)] = MIN (left, right);
  return left != right;
}

PsSearchOutcome
ps_pair_search_by_equivalence (PsPairSearch *self, GArray *word, PsBudget *budget, GError **error)
{
  g_autoptr (GArray) parents = ps_uints_new ();

  if (ps_pair_search_differs (self, &g_array_index (self->pairs, PsPair, 0), word))
    return PS_SEARCH_DIFFERENT;
  unite (parents, &g_array_index (self->pairs, PsPair, 0));
  for (guint i = 0; i < self->pairs->len; i++)
    {
      if (self->effort < 0)
        return PS_SEARCH_TIRED;
      for (guint a = 0; a < self->nfa->n_symbols; a++)
        {
          PsPair pair = ps_pair_search_step (self, g_array_index (self->pairs, PsPair, i), i, a);

          if (!unite (parents, &pair))
            continue;
          if (ps_pair_search_differs (self, &pair, word))
            return PS_SEARCH_DIFFERENT;
          g_array_append_val (self->pairs, pair);
        }
      if (!ps_pair_search_check (self, budget, error))
        return PS_SEARCH_FAILED;
    }
  return PS_SEARCH_EQUAL;
}
