/* Bisimulation up to congruence. If X ~ Y is kept, a set that contains X accepts no more for
 * having Y added. Two sets are congruent when each, grown in this way, comes to contain the other.
 *
 * The pairs of one word length are tried smallest first, since large ones tend to be unions of
 * small ones. In alphabet order, "the n-th symbol from the end is a" would keep 2^n of them. */

#include "engine/pair-search.h"

static gboolean
contains (PsPairSearch *self, guint subset)
{
  guint n, i = 0;
  const guint *members = ps_sets_peek (self->subsets, subset, &n);

  /* From the end: the low states, such as a looping start, are in nearly every subset. */
  while (i < n && self->set->has[members[n - 1 - i]])
    i++;
  self->effort -= i + 1;
  return i == n;
}

static void
absorb (PsPairSearch *self, guint subset)
{
  guint n;
  const guint *members = ps_sets_peek (self->subsets, subset, &n);

  for (guint i = 0; i < n; i++)
    ps_state_set_add (self->set, members[i]);
}

static void
apply_rules (PsPairSearch *self, const GArray *pairs, guint max_depth)
{
  PS_FOREACH (PsPair, pair, pairs)
    {
      if (pair->depth > max_depth)
        break;
      if (contains (self, pair->left))
        absorb (self, pair->right);
      else if (contains (self, pair->right))
        absorb (self, pair->left);
    }
}

static gboolean
grows_to_contain (PsPairSearch *self, const GArray *known, guint depth, guint subset, guint goal)
{
  guint before = 0;

  ps_state_set_clear (self->set);
  absorb (self, subset);
  while (!contains (self, goal))
    {
      apply_rules (self, self->pairs, depth);
      if (known != NULL)
        apply_rules (self, known, depth - 1);
      if (self->set->n == before)
        return FALSE;
      before = self->set->n;
    }
  return TRUE;
}

static int
compare_sizes (gconstpointer a, gconstpointer b, gpointer subsets)
{
  const PsPair *x = a, *y = b;
  guint n[4];

  ps_sets_peek (subsets, x->left, &n[0]);
  ps_sets_peek (subsets, x->right, &n[1]);
  ps_sets_peek (subsets, y->left, &n[2]);
  ps_sets_peek (subsets, y->right, &n[3]);
  return (int) (n[0] + n[1]) - (int) (n[2] + n[3]);
}

/* Looks for any difference up to @max_depth. @known, which may be NULL, holds the pairs of an
 * earlier search that found none before that depth: those of a lower level than the one at hand
 * agree on every word that is still in question. */
static PsSearchOutcome
explore (PsPairSearch *self, const GArray *known, guint max_depth, GArray *word, PsBudget *budget,
         GError **error)
{
  g_autoptr (GArray) level = g_array_new (FALSE, FALSE, sizeof (PsPair));
  guint next = 0;

  if (ps_pair_search_differs (self, &g_array_index (self->pairs, PsPair, 0), word))
    return PS_SEARCH_DIFFERENT;
  while (next < self->pairs->len && g_array_index (self->pairs, PsPair, next).depth < max_depth)
    {
      g_array_set_size (level, 0);
      for (; next < self->pairs->len; next++)
        for (guint a = 0; a < self->nfa->n_symbols; a++)
          {
            PsPair pair = ps_pair_search_step (self, g_array_index (self->pairs, PsPair, next), next, a);

            if (ps_pair_search_differs (self, &pair, word))
              return PS_SEARCH_DIFFERENT;
            if (self->effort < 0)
              return PS_SEARCH_TIRED;
            g_array_append_val (level, pair);
          }
      g_array_sort_with_data (level, compare_sizes, self->subsets);
      PS_FOREACH (PsPair, pair, level)
        {
          if (!grows_to_contain (self, known, pair->depth, pair->left, pair->right) ||
              !grows_to_contain (self, known, pair->depth, pair->right, pair->left))
            g_array_append_val (self->pairs, *pair);
          if (!ps_pair_search_check (self, budget, error))
            return PS_SEARCH_FAILED;
          if (self->effort < 0)
            return PS_SEARCH_TIRED;
        }
    }
  return PS_SEARCH_EQUAL;
}

/* Trying small pairs first finds some shortest word. To make it the first of them, this asks at
 * each place whether an earlier symbol could also be continued to a difference. */
PsSearchOutcome
ps_pair_search_by_congruence (PsPairSearch *self, GArray *word, PsBudget *budget, GError **error)
{
  PsSearchOutcome outcome = explore (self, NULL, G_MAXUINT, word, budget, error);
  g_autoptr (GArray) known = g_array_copy (self->pairs);
  g_autoptr (GArray) rest = ps_uints_new ();
  PsPair prefix = g_array_index (known, PsPair, 0);

  if (outcome != PS_SEARCH_DIFFERENT)
    return outcome;
  for (guint i = 0; i < word->len; i++)
    {
      for (guint a = 0; a < ps_uints (word)[i]; a++)
        {
          g_array_set_size (self->pairs, 1);
          g_array_index (self->pairs, PsPair, 0) = ps_pair_search_step (self, prefix, PS_NONE, a);
          outcome = explore (self, known, word->len, rest, budget, error);
          if (outcome == PS_SEARCH_EQUAL)
            continue;
          if (outcome != PS_SEARCH_DIFFERENT)
            return outcome;
          ps_uints (word)[i] = a;
          g_array_set_size (word, i + 1);
          g_array_append_vals (word, rest->data, rest->len);
        }
      prefix = ps_pair_search_step (self, prefix, PS_NONE, ps_uints (word)[i]);
    }
  return PS_SEARCH_DIFFERENT;
}
