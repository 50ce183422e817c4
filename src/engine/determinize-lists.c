/* The subset construction on sorted lists, for large automata whose subsets are sparse.
 *
 * A fan is the moves of one state on one symbol. A subset's successor is the closure of the union
 * of its members' fans, so the list of those fans decides it. That list is often far shorter than
 * the union (think of a start state with a loop and a move into each of 2,000 keywords), and so
 * it is looked up first, in a memo, where the union would be dear. */

#include "engine/determinize-private.h"
#include "engine/state-set.h"

/* Past this size the memo is emptied: it must never be what exhausts the budget. */
#define MAX_MEMO_SIZE ((gsize) 32 << 20)

typedef struct
{
  guint symbol;
  guint first, end; /* in the automaton's moves */
  guint alone;      /* the state that it leads to when no other fan joins it, once that is known */
} Fan;

typedef struct
{
  guint *fans;
  gsize n, capacity, n_moves;
} Bucket;

typedef struct
{
  PsSubsetSearch *search;
  Fan *fans;
  guint *first_fan; /* for each state */
  Bucket *buckets;  /* for each symbol: the fans of the subset at hand */
  PsStateSet *set;
  PsSets *memo;
  GArray *memo_targets;
  guint empty; /* the state ∅, once it is reached */
} Lists;

static void
find_fans (Lists *self)
{
  const PsNfa *nfa = self->search->nfa;
  guint n = 0;

  for (guint q = 0; q < nfa->n_states; q++)
    {
      for (guint m = nfa->first[q]; m < nfa->first[q + 1] && nfa->moves[m].symbol != PS_EPSILON; m++)
        {
          if (n == self->first_fan[q] || self->fans[n - 1].symbol != nfa->moves[m].symbol)
            self->fans[n++] = (Fan){ nfa->moves[m].symbol, m, m, PS_NONE };
          self->fans[n - 1].end++;
        }
      self->first_fan[q + 1] = n;
    }
}

static void
fill_buckets (Lists *self, const guint *members, guint n)
{
  for (guint i = 0; i < n; i++)
    for (guint f = self->first_fan[members[i]]; f < self->first_fan[members[i] + 1]; f++)
      {
        Bucket *bucket = &self->buckets[self->fans[f].symbol];

        if (!ps_reserve (bucket->fans, bucket->capacity, bucket->n + 1))
          {
            self->search->subsets->out_of_memory = TRUE;
            return;
          }
        bucket->fans[bucket->n++] = f;
        bucket->n_moves += self->fans[f].end - self->fans[f].first;
      }
}

static guint
intern_set (Lists *self)
{
  PsStateSet *set = self->set;
  guint n_states = self->search->nfa->n_states;

  /* Reading the flags in order is quicker than sorting a set that holds much of Q. */
  if (set->n > n_states / 16)
    {
      for (guint q = 0, n = 0; q < n_states; q++)
        {
          set->items[n] = q;
          n += set->has[q];
        }
    }
  else
    ps_uints_sort (set->items, set->n);
  return ps_sets_intern (self->search->subsets, set->items, set->n);
}

static guint
unite (Lists *self, const Bucket *bucket)
{
  const PsNfa *nfa = self->search->nfa;

  ps_state_set_clear (self->set);
  for (gsize i = 0; i < bucket->n; i++)
    for (guint m = self->fans[bucket->fans[i]].first; m < self->fans[bucket->fans[i]].end; m++)
      ps_state_set_add (self->set, nfa->moves[m].target);
  ps_state_set_close (self->set, nfa);
  return intern_set (self);
}

static guint
find_target (Lists *self, const Bucket *bucket)
{
  guint key;

  if (bucket->n == 0)
    {
      if (self->empty == PS_NONE)
        self->empty = ps_sets_intern (self->search->subsets, NULL, 0);
      return self->empty;
    }
  /* Over a large alphabet, most symbols are read by just one member, typically a start state's loop. */
  if (bucket->n == 1)
    {
      Fan *fan = &self->fans[bucket->fans[0]];

      return fan->alone = fan->alone == PS_NONE ? unite (self, bucket) : fan->alone;
    }
  if (!self->search->nfa->has_epsilon && bucket->n_moves < 2 * bucket->n + 8)
    return unite (self, bucket);

  if (ps_sets_get_size (self->memo) > MAX_MEMO_SIZE)
    {
      ps_sets_free (self->memo);
      self->memo = ps_sets_new (0);
      g_array_set_size (self->memo_targets, 0);
    }
  key = ps_sets_intern (self->memo, bucket->fans, (guint) bucket->n);
  if (self->memo->out_of_memory)
    return unite (self, bucket);
  if (key == self->memo_targets->len)
    ps_uints_add (self->memo_targets, unite (self, bucket));
  return ps_uints (self->memo_targets)[key];
}

static void
expand (Lists *self)
{
  PsSubsetSearch *search = self->search;
  PsNfa *dfa = search->dfa;
  guint n, n_moves = ps_nfa_count_moves (dfa);
  const guint *members = ps_sets_peek (search->subsets, dfa->n_states, &n);

  dfa->accepting[dfa->n_states] = ps_nfa_any_accepting (search->nfa, members, n);
  fill_buckets (self, members, n);
  for (guint a = 0; a < dfa->n_symbols; a++)
    {
      Bucket *bucket = &self->buckets[a];

      if (bucket->n > 0 || !(search->form & PS_SUBSETS_PARTIAL))
        dfa->moves[n_moves++] = (PsMove){ a, find_target (self, bucket) };
      bucket->n = bucket->n_moves = 0;
    }
  dfa->first[++dfa->n_states] = n_moves;
}

gboolean
ps_subset_search_run_lists (PsSubsetSearch *self, GError **error)
{
  const PsNfa *nfa = self->nfa;
  g_autofree Fan *fans = g_new0 (Fan, ps_nfa_count_moves (nfa) + 1);
  g_autofree guint *first_fan = g_new0 (guint, nfa->n_states + 1);
  g_autofree Bucket *buckets = g_new0 (Bucket, nfa->n_symbols + 1);
  g_autoptr (PsStateSet) set = ps_state_set_new (nfa);
  g_autoptr (GArray) memo_targets = ps_uints_new ();
  Lists lists = { self, fans, first_fan, buckets, set, ps_sets_new (0), memo_targets, PS_NONE };
  gboolean within_budget;

  find_fans (&lists);
  self->subsets = ps_sets_new (0);
  ps_state_set_start (set, nfa);
  intern_set (&lists);
  while ((within_budget = ps_subset_search_reserve (self, 1, error)) &&
         self->dfa->n_states < self->subsets->n)
    expand (&lists);
  self->n_reachable = self->subsets->n;

  for (guint a = 0; a < nfa->n_symbols; a++)
    g_free (buckets[a].fans);
  ps_sets_free (lists.memo);
  return within_budget;
}
