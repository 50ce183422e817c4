#include "engine/classes.h"

#include "engine/sets.h"

/* A symbol's column is the list of its moves as sources and targets. Equal columns intern alike. */
static guint
find_classes (const PsNfa *nfa, guint *class_of)
{
  g_autofree gsize *ends = g_new0 (gsize, nfa->n_symbols + 1);
  g_autofree guint *columns = g_new (guint, 2 * (gsize) ps_nfa_count_moves (nfa) + 1);
  g_autoptr (PsSets) distinct = ps_sets_new (0);

  for (guint m = 0; m < ps_nfa_count_moves (nfa); m++)
    if (nfa->moves[m].symbol != PS_EPSILON)
      ends[nfa->moves[m].symbol + 1] += 2;
  for (guint a = 0; a < nfa->n_symbols; a++)
    ends[a + 1] += ends[a];
  for (guint q = 0; q < nfa->n_states; q++)
    for (guint m = nfa->first[q]; m < nfa->first[q + 1] && nfa->moves[m].symbol != PS_EPSILON; m++)
      {
        columns[ends[nfa->moves[m].symbol]++] = q;
        columns[ends[nfa->moves[m].symbol]++] = nfa->moves[m].target;
      }
  for (guint a = 0; a < nfa->n_symbols; a++)
    {
      gsize start = a ? ends[a - 1] : 0;

      class_of[a] = ps_sets_intern (distinct, columns + start, (guint) (ends[a] - start));
    }
  return distinct->out_of_memory ? nfa->n_symbols : distinct->n;
}

static PsNfa *
reduce (const PsNfa *nfa, const guint *class_of, guint n_classes)
{
  g_autofree char **leaders = g_new0 (char *, n_classes + 1);
  PsNfa *reduced;
  guint n = 0;

  for (guint a = nfa->n_symbols; a-- > 0;)
    leaders[class_of[a]] = nfa->symbols[a];
  reduced = ps_nfa_alloc (leaders);
  reduced->n_states = nfa->n_states;
  reduced->has_epsilon = nfa->has_epsilon;
  reduced->accepting = g_memdup2 (nfa->accepting, nfa->n_states);
  g_array_append_vals (reduced->initial, nfa->initial->data, nfa->initial->len);
  reduced->first = g_new0 (guint, nfa->n_states + 1);
  reduced->moves = g_new (PsMove, ps_nfa_count_moves (nfa) + 1);
  for (guint q = 0; q < nfa->n_states; q++)
    {
      for (guint m = nfa->first[q]; m < nfa->first[q + 1]; m++)
        {
          PsMove move = nfa->moves[m];

          if (move.symbol == PS_EPSILON)
            reduced->moves[n++] = move;
          else if (leaders[class_of[move.symbol]] == nfa->symbols[move.symbol])
            reduced->moves[n++] = (PsMove){ class_of[move.symbol], move.target };
        }
      reduced->first[q + 1] = n;
    }
  return reduced;
}

PsClasses *
ps_classes_new (const PsNfa *nfa)
{
  PsClasses *self = g_new (PsClasses, 1);
  guint n_classes;

  self->source = ps_nfa_ref (nfa);
  self->class_of = g_new0 (guint, nfa->n_symbols + 1);
  n_classes = find_classes (nfa, self->class_of);
  self->reduced = n_classes == nfa->n_symbols ? ps_nfa_ref (nfa) : reduce (nfa, self->class_of, n_classes);
  return self;
}

void
ps_classes_free (PsClasses *self)
{
  ps_nfa_unref (self->source);
  ps_nfa_unref (self->reduced);
  g_free (self->class_of);
  g_free (self);
}

static guint64
count_expanded_moves (const PsClasses *self, const PsNfa *dfa)
{
  g_autofree guint *sizes = g_new0 (guint, dfa->n_symbols + 1);
  guint64 n = 0;

  for (guint a = 0; a < self->source->n_symbols; a++)
    sizes[self->class_of[a]]++;
  for (guint m = 0; m < ps_nfa_count_moves (dfa); m++)
    n += sizes[dfa->moves[m].symbol];
  return n;
}

gboolean
ps_classes_expand (const PsClasses *self, PsNfa **dfa, PsBudget *budget, GError **error)
{
  PsNfa *narrow = *dfa, *wide;
  g_autofree guint *row = NULL;
  guint n_symbols = self->source->n_symbols, n = 0;
  guint64 size;
  PsMove *moves;

  if (self->reduced == self->source)
    return TRUE;
  size = (count_expanded_moves (self, narrow) + 1) * sizeof (PsMove);
  if (!ps_budget_check (budget, narrow->n_states, size, error))
    return FALSE;
  moves = g_try_malloc (size);
  if (moves == NULL)
    return ps_budget_check (budget, 0, PS_OUT_OF_MEMORY, error);
  ps_advise_random_access (moves, size);

  wide = ps_nfa_alloc (self->source->symbols);
  wide->n_states = narrow->n_states;
  wide->moves = moves;
  wide->accepting = g_steal_pointer (&narrow->accepting);
  wide->first = g_new0 (guint, narrow->n_states + 1);
  g_array_append_vals (wide->initial, narrow->initial->data, narrow->initial->len);
  row = g_new (guint, narrow->n_symbols);
  for (guint q = 0; q < narrow->n_states; q++)
    {
      memset (row, 0xff, narrow->n_symbols * sizeof (guint));
      for (guint m = narrow->first[q]; m < narrow->first[q + 1]; m++)
        row[narrow->moves[m].symbol] = narrow->moves[m].target;
      for (guint a = 0; a < n_symbols; a++)
        {
          moves[n] = (PsMove){ a, row[self->class_of[a]] };
          n += moves[n].target != PS_NONE;
        }
      wide->first[q + 1] = n;
    }
  ps_nfa_unref (narrow);
  *dfa = wide;
  return TRUE;
}
