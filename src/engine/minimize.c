/* Hopcroft's algorithm: start from accepting and other states, and split a block whenever only
 * some of its states lead into another block on some symbol. Since only the smaller part of a
 * split needs to be tried again, it takes O(m log n) for m moves.
 *
 * Dead states are set aside first, so a move into one is the same as no move. That, and trying
 * both of the first two blocks, is what makes it right on partial automata. */

#include "engine/minimize.h"

#include "engine/classes.h"
#include "engine/determinize.h"
#include "engine/partition.h"

typedef struct
{
  const PsNfa *dfa;
  guint8 *reachable;
  guint *first_in;
  PsMove *moves_in; /* for each state, its symbols and their sources */
  PsPartition *partition;
  guint *sources;   /* a stretch for each symbol, long enough for all its moves */
  guint *stretches; /* where each starts */
  guint *n_sources; /* how much of each is in use */
  guint *used_symbols;
} Refiner;

static void
clear_refiner (Refiner *self)
{
  g_free (self->reachable);
  g_free (self->first_in);
  g_free (self->moves_in);
  g_clear_pointer (&self->partition, ps_partition_free);
  g_free (self->sources);
  g_free (self->stretches);
  g_free (self->n_sources);
  g_free (self->used_symbols);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Refiner, clear_refiner)

static void
invert_moves (Refiner *self)
{
  const PsNfa *dfa = self->dfa;

  for (guint q = 0; q < dfa->n_states; q++)
    for (guint m = dfa->first[q]; self->reachable[q] && m < dfa->first[q + 1]; m++)
      {
        self->first_in[dfa->moves[m].target + 2]++;
        self->stretches[dfa->moves[m].symbol + 1]++;
      }
  for (guint a = 0; a < dfa->n_symbols; a++)
    self->stretches[a + 1] += self->stretches[a];
  for (guint q = 0; q < dfa->n_states; q++)
    self->first_in[q + 2] += self->first_in[q + 1];
  for (guint q = 0; q < dfa->n_states; q++)
    for (guint m = dfa->first[q]; self->reachable[q] && m < dfa->first[q + 1]; m++)
      self->moves_in[self->first_in[dfa->moves[m].target + 1]++] = (PsMove){ dfa->moves[m].symbol, q };
}

static guint8 *
find_useful (const Refiner *self)
{
  guint8 *useful = g_new0 (guint8, self->dfa->n_states + 1);
  g_autofree guint *queue = g_new0 (guint, self->dfa->n_states + 1);
  guint n = 0;

  for (guint q = 0; q < self->dfa->n_states; q++)
    if (self->reachable[q] && self->dfa->accepting[q])
      {
        useful[q] = TRUE;
        queue[n++] = q;
      }
  for (guint i = 0; i < n; i++)
    for (guint m = self->first_in[queue[i]]; m < self->first_in[queue[i] + 1]; m++)
      {
        queue[n] = self->moves_in[m].target;
        n += !useful[queue[n]];
        useful[self->moves_in[m].target] = TRUE;
      }
  return useful;
}

static gboolean
init_refiner (Refiner *self, const PsNfa *dfa, PsBudget *budget, GError **error)
{
  guint n_moves = ps_nfa_count_moves (dfa);
  g_autofree guint8 *useful = NULL;

  if (!ps_budget_check (budget, 0, (guint64) n_moves * 28 + (guint64) dfa->n_states * 64, error))
    return FALSE;
  self->dfa = dfa;
  self->reachable = ps_nfa_find_reachable (dfa);
  self->first_in = g_try_new0 (guint, dfa->n_states + 2);
  self->moves_in = g_try_new0 (PsMove, n_moves + 1);
  self->sources = g_try_new (guint, n_moves + 1);
  self->stretches = g_new0 (guint, dfa->n_symbols + 1);
  self->n_sources = g_new0 (guint, dfa->n_symbols + 1);
  self->used_symbols = g_new (guint, dfa->n_symbols + 1);
  if (self->first_in && self->moves_in && self->sources)
    {
      ps_advise_random_access (self->first_in, dfa->n_states * sizeof (guint));
      ps_advise_random_access (self->moves_in, n_moves * sizeof (PsMove));
      invert_moves (self);
      useful = find_useful (self);
      self->partition = ps_partition_new (useful, dfa->n_states);
    }
  if (self->partition != NULL)
    return TRUE;
  ps_budget_check (budget, 0, PS_OUT_OF_MEMORY, error);
  return FALSE;
}

static void
split_by (Refiner *self, PsBlock splitter)
{
  PsPartition *partition = self->partition;
  guint n_used = 0;

  for (guint i = splitter.first; i < splitter.end; i++)
    {
      guint q = partition->elements[i];

      for (guint m = self->first_in[q]; m < self->first_in[q + 1]; m++)
        {
          PsMove move = self->moves_in[m];

          if (self->n_sources[move.symbol] == 0)
            self->used_symbols[n_used++] = move.symbol;
          self->sources[self->stretches[move.symbol] + self->n_sources[move.symbol]++] = move.target;
          __builtin_prefetch (&partition->places[move.target]);
        }
    }
  for (guint u = 0; u < n_used; u++)
    {
      guint a = self->used_symbols[u];

      for (guint i = 0; i < self->n_sources[a]; i++)
        ps_partition_mark (partition, self->sources[self->stretches[a] + i]);
      self->n_sources[a] = 0;
      ps_partition_split (partition);
    }
}

/* The newest block is tried first: it is small, and its states are still in the cache. */
static gboolean
refine (Refiner *self, PsBudget *budget, GError **error)
{
  PsPartition *partition = self->partition;
  g_autofree guint *pending = g_new (guint, self->dfa->n_states + 1);
  guint n_pending = 0, n_seen = 0, n_useful = partition->blocks[0].end;

  for (guint q = 0; q < self->dfa->n_states; q++)
    if (self->dfa->accepting[q] && self->reachable[q])
      ps_partition_mark (partition, q);
  ps_partition_split (partition);
  for (guint round = 0; partition->n_blocks < n_useful; round++)
    {
      while (n_seen < partition->n_blocks)
        pending[n_pending++] = n_seen++;
      if (n_pending == 0)
        break;
      if (round % 4096 == 0 && g_cancellable_set_error_if_cancelled (budget->cancellable, error))
        return FALSE;
      split_by (self, partition->blocks[pending[--n_pending]]);
    }
  return TRUE;
}

/* The dead states count as one more block, after the others. */
static guint
block_of (const PsPartition *partition, guint state)
{
  return MIN (partition->places[state].block, partition->n_blocks);
}

static PsSets *
list_members (const Refiner *self, const guint *order, guint n)
{
  const PsPartition *partition = self->partition;
  g_autoptr (GArray) dead = ps_uints_new ();
  PsSets *members = ps_sets_new (0);

  for (guint q = 0; q < self->dfa->n_states; q++)
    if (self->reachable[q] && partition->places[q].block == PS_NONE)
      ps_uints_add (dead, q);
  for (guint i = 0; i < n; i++)
    {
      const PsBlock *block = &partition->blocks[order[i]];

      if (order[i] == partition->n_blocks)
        {
          ps_sets_append (members, ps_uints (dead), dead->len);
          continue;
        }
      ps_uints_sort (partition->elements + block->first, block->end - block->first);
      ps_sets_append (members, partition->elements + block->first, block->end - block->first);
    }
  return members;
}

static PsResult *
build_quotient (const Refiner *self, gboolean partial, PsBudget *budget, GError **error)
{
  const PsPartition *partition = self->partition;
  const PsNfa *dfa = self->dfa;
  guint dead = partition->n_blocks, n = 1, n_moves = 0;
  guint64 max_moves = partial ? ps_nfa_count_moves (dfa) : ((guint64) dead + 1) * dfa->n_symbols;
  g_autofree guint *order = g_new0 (guint, dead + 2);
  g_autofree guint *number = g_new0 (guint, dead + 1); /* plus one */
  g_autoptr (PsNfa) quotient = ps_nfa_alloc (dfa->symbols);

  if (!ps_budget_check (budget, 0, max_moves * sizeof (PsMove), error))
    return NULL;
  quotient->moves = g_try_new (PsMove, max_moves + 1);
  if (quotient->moves == NULL)
    {
      ps_budget_check (budget, 0, PS_OUT_OF_MEMORY, error);
      return NULL;
    }
  quotient->first = g_new0 (guint, dead + 2);
  quotient->accepting = g_new0 (guint8, dead + 1);
  ps_uints_add (quotient->initial, 0);
  order[0] = block_of (partition, ps_uints (dfa->initial)[0]);
  number[order[0]] = 1;
  for (guint i = 0; i < n; i++)
    {
      guint m = 0, end = 0;

      if (order[i] != dead)
        {
          guint q = partition->elements[partition->blocks[order[i]].first];

          m = dfa->first[q];
          end = dfa->first[q + 1];
          quotient->accepting[i] = dfa->accepting[q];
        }
      for (guint a = 0; a < dfa->n_symbols; a++)
        {
          guint target =
              m < end && dfa->moves[m].symbol == a ? block_of (partition, dfa->moves[m++].target) : dead;

          if (partial && target == dead)
            continue;
          if (!number[target])
            {
              order[n++] = target;
              number[target] = n;
            }
          quotient->moves[n_moves++] = (PsMove){ a, number[target] - 1 };
        }
      quotient->first[i + 1] = n_moves;
    }
  quotient->n_states = n;
  return ps_result_new (g_steal_pointer (&quotient), PS_ORIGIN_CLASS, list_members (self, order, n));
}

PsResult *
ps_minimize (const PsNfa *nfa, gboolean partial, PsBudget *budget, GError **error)
{
  g_autoptr (PsClasses) classes = ps_classes_new (nfa);
  g_autoptr (PsResult) subsets = NULL;
  g_autoptr (PsResult) result = NULL;
  g_auto (Refiner) refiner = { 0 };

  if (!ps_nfa_is_deterministic (nfa))
    {
      subsets =
          ps_determinize (classes->reduced, partial ? PS_SUBSETS_PARTIAL : PS_SUBSETS_TOTAL, budget, error);
      if (subsets == NULL)
        return NULL;
    }
  if (!init_refiner (&refiner, subsets ? subsets->nfa : classes->reduced, budget, error) ||
      !refine (&refiner, budget, error))
    return NULL;
  result = build_quotient (&refiner, partial, budget, error);
  if (result == NULL ||
      !ps_budget_check (budget, result->nfa->n_states, ps_sets_get_size (result->members), error) ||
      !ps_classes_expand (classes, &result->nfa, budget, error))
    return NULL;
  result->via[0] = g_steal_pointer (&subsets);
  return g_steal_pointer (&result);
}
