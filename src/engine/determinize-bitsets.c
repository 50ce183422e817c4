/* The subset construction on bitsets, for automata of up to a few thousand states.
 *
 * The closure distributes over union, so it is taken once for each state: row q holds
 * δ̂({q}, a) for every symbol a, side by side. All successors of a subset are then the bitwise
 * or of its members' rows. */

#include "engine/determinize-private.h"
#include "engine/state-set.h"

/* Successors made before any is looked up. Each look-up is a cache miss in a large table; asking
 * for a batch of slots ahead of time lets the misses overlap. */
#define BATCH 128

/* Rows for all 256 values of each byte of a subset replace up to eight ors by one. They pay
 * only while they stay in the cache, and only once the result has proved to be large. */
#define MAX_BYTE_ROWS_SIZE ((gsize) 1 << 20)
#define BYTE_ROWS_AFTER 512

typedef struct
{
  PsSubsetSearch *search;
  guint width;        /* words in a subset */
  gsize row_width;    /* words in a row */
  guint64 *rows;      /* for each state */
  guint64 *byte_rows; /* for each byte of a subset and each value of it; or NULL */
  guint64 *accepting; /* the states whose closure meets F */
  guint64 *batch;
  guint32 *hashes;
} Tables;

static void
set_bits (guint64 *bits, const PsStateSet *set)
{
  for (guint i = 0; i < set->n; i++)
    bits[set->items[i] / 64] |= G_GUINT64_CONSTANT (1) << set->items[i] % 64;
}

G_ALWAYS_INLINE static inline void
or_into (guint64 *restrict into, const guint64 *restrict from, gsize n)
{
  for (gsize w = 0; w < n; w++)
    into[w] |= from[w];
}

static void
fill_rows (Tables *self)
{
  const PsNfa *nfa = self->search->nfa;
  g_autoptr (PsStateSet) closure = ps_state_set_new (nfa);
  g_autofree guint64 *closures = g_new0 (guint64, (gsize) (nfa->n_states + 1) * self->width);

  for (guint q = 0; q < nfa->n_states; q++)
    {
      ps_state_set_assign (closure, &q, 1);
      ps_state_set_close (closure, nfa);
      set_bits (closures + (gsize) q * self->width, closure);
      if (ps_nfa_any_accepting (nfa, closure->items, closure->n))
        self->accepting[q / 64] |= G_GUINT64_CONSTANT (1) << q % 64;
    }
  for (guint q = 0; q < nfa->n_states; q++)
    for (guint m = nfa->first[q]; m < nfa->first[q + 1] && nfa->moves[m].symbol != PS_EPSILON; m++)
      or_into (self->rows + q * self->row_width + (gsize) nfa->moves[m].symbol * self->width,
               closures + (gsize) nfa->moves[m].target * self->width, self->width);

  /* Reachable subsets are closed already. The others move as their closures do. */
  for (guint q = 0; q < nfa->n_states && (self->search->form & PS_SUBSETS_ALL); q++)
    for (guint p = 0; p < nfa->n_states; p++)
      if (p != q && (closures[q] >> p & 1))
        or_into (self->rows + q * self->row_width, self->rows + p * self->row_width, self->row_width);
}

static void
fill_byte_rows (Tables *self)
{
  guint n_bytes = (self->search->nfa->n_states + 7) / 8;
  gsize n_words = (gsize) n_bytes * 256 * self->row_width;

  if (n_words * sizeof (guint64) > MAX_BYTE_ROWS_SIZE)
    return;
  self->byte_rows = g_new0 (guint64, n_words + 1);
  for (gsize byte = 0; byte < n_bytes; byte++)
    for (guint value = 1; value < 256; value++)
      {
        guint64 *row = self->byte_rows + (byte * 256 + value) * self->row_width;

        or_into (row, self->byte_rows + (byte * 256 + (value & (value - 1))) * self->row_width,
                 self->row_width);
        or_into (row, self->rows + (byte * 8 + __builtin_ctz (value)) * self->row_width, self->row_width);
      }
}

G_ALWAYS_INLINE static inline void
find_successors (const Tables *self, const guint64 *subset, guint64 *restrict row, guint width,
                 gsize row_width)
{
  guint n_bytes = (self->search->nfa->n_states + 7) / 8;

  memset (row, 0, row_width * sizeof (guint64));
  if (self->byte_rows)
    {
      for (gsize byte = 0; byte < n_bytes; byte++)
        or_into (row, self->byte_rows + (byte * 256 + (subset[byte / 8] >> byte % 8 * 8 & 0xff)) * row_width,
                 row_width);
      return;
    }
  for (gsize w = 0; w < width; w++)
    for (guint64 bits = subset[w]; bits; bits &= bits - 1)
      or_into (row, self->rows + (w * 64 + __builtin_ctzll (bits)) * row_width, row_width);
}

G_ALWAYS_INLINE static inline gboolean
meet (const guint64 *a, const guint64 *b, guint width)
{
  guint64 common = 0;

  for (guint w = 0; w < width; w++)
    common |= a[w] & b[w];
  return common != 0;
}

/* Finds the moves of the next @n_rows subsets of the queue. */
G_ALWAYS_INLINE static inline void
expand (Tables *self, guint n_rows, guint width, guint n_symbols)
{
  PsSets *subsets = self->search->subsets;
  PsNfa *dfa = self->search->dfa;
  gboolean partial = (self->search->form & PS_SUBSETS_PARTIAL) != 0;
  guint n_moves = ps_nfa_count_moves (dfa);

  for (gsize r = 0; r < n_rows; r++)
    {
      const guint64 *subset = subsets->bits + (dfa->n_states + r) * width;

      dfa->accepting[dfa->n_states + r] = meet (subset, self->accepting, width);
      find_successors (self, subset, self->batch + r * n_symbols * width, width, (gsize) n_symbols * width);
      for (gsize i = r * n_symbols; i < (r + 1) * n_symbols; i++)
        {
          self->hashes[i] = ps_hash_bits (self->batch + i * width, width);
          __builtin_prefetch (&subsets->slots[self->hashes[i] & subsets->mask]);
        }
    }
  /* A known subset is a second miss, in the arena. */
  for (gsize i = 0; i < (gsize) n_rows * n_symbols; i++)
    __builtin_prefetch (
        subsets->bits +
        (gsize) (MAX (subsets->slots[self->hashes[i] & subsets->mask].index_plus_one, 1) - 1) * width);

  for (gsize r = 0, i = 0; r < n_rows; r++)
    {
      for (guint a = 0; a < n_symbols; a++, i++)
        {
          const guint64 *target = self->batch + i * width;

          if (!partial || meet (target, target, width))
            dfa->moves[n_moves++] =
                (PsMove){ a, ps_sets_intern_bits (subsets, target, width, self->hashes[i]) };
        }
      dfa->first[++dfa->n_states] = n_moves;
    }
}

/* With constant sizes the compiler keeps a whole row in registers. */
G_ALWAYS_INLINE static inline void
expand_with_width (Tables *self, guint n_rows, guint width)
{
  if (self->search->nfa->n_symbols == 2)
    expand (self, n_rows, width, 2);
  else
    expand (self, n_rows, width, self->search->nfa->n_symbols);
}

static gboolean
drain_queue (Tables *self, GError **error)
{
  PsSubsetSearch *search = self->search;
  guint n_symbols = search->nfa->n_symbols;
  gboolean tried_byte_rows = self->byte_rows != NULL;

  while (search->dfa->n_states < search->subsets->n)
    {
      guint n_rows = MIN (search->subsets->n - search->dfa->n_states, BATCH / MAX (n_symbols, 1) + 1);

      ps_sets_reserve_bits (search->subsets, (gsize) n_rows * n_symbols);
      if (!ps_subset_search_reserve (search, n_rows, error))
        return FALSE;
      if (!tried_byte_rows && search->subsets->n > BYTE_ROWS_AFTER)
        {
          fill_byte_rows (self);
          tried_byte_rows = TRUE;
        }
      if (self->width == 1)
        expand_with_width (self, n_rows, 1);
      else if (self->width == 2)
        expand_with_width (self, n_rows, 2);
      else if (self->width == 3)
        expand_with_width (self, n_rows, 3);
      else if (self->width == 4)
        expand_with_width (self, n_rows, 4);
      else
        expand (self, n_rows, self->width, n_symbols);
    }
  return ps_subset_search_reserve (search, 0, error);
}

/* The budget has let 2^|Q| pass, so a subset is one word. */
static void
queue_all_subsets (PsSubsetSearch *search)
{
  guint n = search->nfa->n_states;

  if (!ps_sets_reserve_bits (search->subsets, (gsize) 1 << n))
    return;
  for (guint size = search->form & PS_SUBSETS_PARTIAL ? 1 : 0; size <= n; size++)
    for (guint64 bits = 0; bits >> n == 0; bits++)
      if ((guint) __builtin_popcountll (bits) == size)
        ps_sets_intern_bits (search->subsets, &bits, 1, ps_hash_bits (&bits, 1));
}

gboolean
ps_subset_search_run_bitsets (PsSubsetSearch *self, GError **error)
{
  guint width = self->nfa->n_states / 64 + 1;
  gsize row_width = (gsize) width * self->nfa->n_symbols,
        batch_size = BATCH + (gsize) self->nfa->n_symbols + 1;
  g_autofree guint64 *rows = g_new0 (guint64, (self->nfa->n_states + 8) * row_width + 1);
  g_autofree guint64 *accepting = g_new0 (guint64, width);
  g_autofree guint64 *batch = g_new0 (guint64, batch_size * width);
  g_autofree guint32 *hashes = g_new0 (guint32, batch_size);
  g_autoptr (PsStateSet) start = ps_state_set_new (self->nfa);
  Tables tables = { self, width, row_width, rows, NULL, accepting, batch, hashes };
  gboolean done;

  fill_rows (&tables);
  ps_state_set_start (start, self->nfa);
  set_bits (batch, start);
  self->subsets = ps_sets_new (width);
  if (ps_sets_reserve_bits (self->subsets, 1))
    ps_sets_intern_bits (self->subsets, batch, width, ps_hash_bits (batch, width));

  done = drain_queue (&tables, error);
  self->n_reachable = self->subsets->n;
  if (done && (self->form & PS_SUBSETS_ALL))
    {
      queue_all_subsets (self);
      done = drain_queue (&tables, error);
    }
  g_free (tables.byte_rows);
  return done;
}
