#include "engine/builder.h"

#include <stdlib.h>

typedef struct
{
  guint source;
  PsMove move;
} Triple;

struct PsBuilder
{
  GPtrArray *symbols;
  GHashTable *symbol_indices; /* each index plus one */
  GArray *initial;
  GByteArray *accepting;
  GArray *triples;
};

PsBuilder *
ps_builder_new (char *const *symbols)
{
  PsBuilder *self = g_new (PsBuilder, 1);

  self->symbols = g_ptr_array_new_with_free_func (g_free);
  self->symbol_indices = g_hash_table_new (g_str_hash, g_str_equal);
  self->initial = ps_uints_new ();
  self->accepting = g_byte_array_new ();
  self->triples = g_array_new (FALSE, FALSE, sizeof (Triple));
  for (; symbols && *symbols; symbols++)
    ps_builder_add_symbol (self, *symbols);
  return self;
}

void
ps_builder_free (PsBuilder *self)
{
  g_ptr_array_unref (self->symbols);
  g_hash_table_unref (self->symbol_indices);
  g_array_unref (self->initial);
  g_byte_array_unref (self->accepting);
  g_array_unref (self->triples);
  g_free (self);
}

guint
ps_builder_add_symbol (PsBuilder *self, const char *symbol)
{
  guint known = GPOINTER_TO_UINT (g_hash_table_lookup (self->symbol_indices, symbol));
  char *copy;

  if (known)
    return known - 1;
  copy = g_strdup (symbol);
  g_ptr_array_add (self->symbols, copy);
  g_hash_table_insert (self->symbol_indices, copy, GUINT_TO_POINTER (self->symbols->len));
  return self->symbols->len - 1;
}

guint
ps_builder_add_state (PsBuilder *self, gboolean initial, gboolean accepting)
{
  guint8 flag = accepting != FALSE;

  if (initial)
    ps_uints_add (self->initial, self->accepting->len);
  g_byte_array_append (self->accepting, &flag, 1);
  return self->accepting->len - 1;
}

void
ps_builder_set_accepting (PsBuilder *self, guint state, gboolean accepting)
{
  self->accepting->data[state] = accepting != FALSE;
}

void
ps_builder_add_move (PsBuilder *self, guint source, guint symbol, guint target)
{
  Triple triple = { source, { symbol, target } };

  g_array_append_val (self->triples, triple);
}

guint
ps_builder_add_nfa (PsBuilder *self, const PsNfa *nfa, PsKeep keep)
{
  g_autofree guint *symbols = g_new0 (guint, nfa->n_symbols + 1);
  guint base = self->accepting->len;

  for (guint a = 0; a < nfa->n_symbols; a++)
    symbols[a] = ps_builder_add_symbol (self, nfa->symbols[a]);
  for (guint q = 0; q < nfa->n_states; q++)
    {
      ps_builder_add_state (self, FALSE, (keep & PS_KEEP_ACCEPTING) && nfa->accepting[q]);
      for (guint m = nfa->first[q]; m < nfa->first[q + 1]; m++)
        {
          PsMove move = nfa->moves[m];

          ps_builder_add_move (self, base + q, move.symbol == PS_EPSILON ? PS_EPSILON : symbols[move.symbol],
                               base + move.target);
        }
    }
  if (keep & PS_KEEP_INITIAL)
    PS_FOREACH (guint, q, nfa->initial)
      ps_uints_add (self->initial, base + *q);
  return base;
}

gboolean
ps_builder_check (const PsBuilder *self, PsBudget *budget, GError **error)
{
  /* A GArray doubles, and the finished moves stand beside it for a moment. */
  return ps_budget_check (budget, self->accepting->len,
                          (guint64) self->triples->len * (2 * sizeof (Triple) + sizeof (PsMove)), error);
}

static int
compare_moves (const void *a, const void *b)
{
  const PsMove *x = a, *y = b;

  if (x->symbol != y->symbol)
    return x->symbol < y->symbol ? -1 : 1;
  return (x->target > y->target) - (x->target < y->target);
}

static void
sort_moves (PsMove *moves, guint n)
{
  for (guint i = 1; i < n; i++)
    if (compare_moves (&moves[i - 1], &moves[i]) > 0)
      {
        qsort (moves, n, sizeof (PsMove), compare_moves);
        return;
      }
}

/* A counting sort by source, which leaves first[q] at the end of q's moves. */
static void
group_moves (PsBuilder *self, PsNfa *nfa)
{
  g_autofree guint *rank = g_new0 (guint, nfa->n_symbols + 1);

  for (guint a = 0; a < nfa->n_symbols; a++)
    rank[ps_builder_add_symbol (self, nfa->symbols[a])] = a;
  PS_FOREACH (Triple, triple, self->triples)
    nfa->first[triple->source + 1]++;
  for (guint q = 0; q < nfa->n_states; q++)
    nfa->first[q + 1] += nfa->first[q];
  PS_FOREACH (Triple, triple, self->triples)
    {
      PsMove move = triple->move;

      if (move.symbol == PS_EPSILON)
        nfa->has_epsilon = TRUE;
      else
        move.symbol = rank[move.symbol];
      nfa->moves[nfa->first[triple->source]++] = move;
    }
}

PsNfa *
ps_builder_finish (PsBuilder *self)
{
  g_auto (GStrv) symbols = g_new0 (char *, self->symbols->len + 1);
  guint start = 0, kept = 0;
  PsNfa *nfa;

  for (guint a = 0; a < self->symbols->len; a++)
    symbols[a] = g_strdup (self->symbols->pdata[a]);
  ps_alphabet_normalize (symbols);
  nfa = ps_nfa_alloc (symbols);
  nfa->n_states = self->accepting->len;
  ps_builder_add_state (self, FALSE, FALSE); /* so that no array is empty */
  nfa->accepting = g_memdup2 (self->accepting->data, self->accepting->len);
  g_array_append_vals (nfa->initial, self->initial->data, self->initial->len);
  nfa->first = g_new0 (guint, nfa->n_states + 1);
  nfa->moves = g_new0 (PsMove, self->triples->len + 1);
  group_moves (self, nfa);

  for (guint q = 0; q < nfa->n_states; q++)
    {
      guint end = nfa->first[q];

      sort_moves (nfa->moves + start, end - start);
      nfa->first[q] = kept;
      for (guint m = start; m < end; m++)
        if (m == start || compare_moves (&nfa->moves[kept - 1], &nfa->moves[m]) != 0)
          nfa->moves[kept++] = nfa->moves[m];
      start = end;
    }
  nfa->first[nfa->n_states] = kept;
  ps_builder_free (self);
  return nfa;
}
