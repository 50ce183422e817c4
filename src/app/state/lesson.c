#include "app/state/lesson.h"

#include "figure/layout.h"

gboolean
ps_lesson_prepare (gpointer data, GCancellable *cancellable, GError **error)
{
  PsLesson *self = data;
  PsBudget budget = { PS_MAX_STATES, PS_MAX_BYTES, cancellable };
  g_autoptr (PsMachine) shown = ps_machine_new_for_display (self->source);
  g_autoptr (PsMachine) plain = ps_machine_new (self->source);
  g_autoptr (PsFigure) figure = NULL;

  self->construction = ps_construction_new (shown, self->options, &budget, error);
  self->result = self->construction ? ps_operation_run (ps_operation_find ("determinize"), plain, NULL,
                                                        self->options, &budget, error)
                                    : NULL;
  self->drawing = self->result ? ps_machine_dup_automaton (self->result, error) : NULL;
  if (self->drawing == NULL || !ps_layout (self->drawing, cancellable, error))
    return FALSE;
  figure = ps_figure_new (self->drawing);
  self->pinned = ps_figure_dup_pinned (figure);
  self->extent = figure->bounds;
  return TRUE;
}

void
ps_lesson_clear (gpointer data)
{
  PsLesson *self = data;

  g_clear_object (&self->source);
  g_clear_pointer (&self->construction, ps_construction_free);
  g_clear_pointer (&self->result, ps_machine_unref);
  g_clear_object (&self->drawing);
  g_clear_object (&self->pinned);
}

guint
ps_lesson_count_known (const PsLesson *self, guint n_done)
{
  return n_done ? self->construction->n_known[n_done - 1] : 0;
}

char *
ps_lesson_dup_longest_name (const PsLesson *self)
{
  GString *longest = g_string_new (NULL);

  for (guint q = 0; q < ps_machine_get_nfa (self->result)->n_states; q++)
    {
      g_autofree char *name = ps_machine_dup_name (self->construction->dfa, q);

      if (strlen (name) > longest->len)
        g_string_assign (longest, name);
    }
  return g_string_free (longest, FALSE);
}

PsAutomaton *
ps_lesson_dup_dfa (const PsLesson *self, guint n_done)
{
  const PsNfa *nfa = ps_machine_get_nfa (self->result);
  PsAutomaton *dfa = ps_automaton_copy (self->pinned);
  g_autoptr (GArray) unknown = ps_uints_new ();

  for (guint q = ps_lesson_count_known (self, n_done); q < nfa->n_states; q++)
    ps_uints_add (unknown, ps_automaton_nth_state (dfa, q)->id);
  for (guint i = 0; i < ps_automaton_count_arrows (self->pinned); i++)
    {
      PsArrow arrow = *ps_automaton_nth_arrow (self->pinned, i);
      guint first_step = 1 + ps_automaton_get_index (dfa, PS_ITEM_STATE, arrow.from) * nfa->n_symbols, n = 0;
      g_autofree char **symbols = g_new0 (char *, g_strv_length (arrow.symbols) + 1);

      for (; arrow.symbols[n] &&
             first_step + ps_alphabet_find (nfa->symbols, nfa->n_symbols, arrow.symbols[n]) < n_done;
           n++)
        symbols[n] = arrow.symbols[n];
      if (n == 0)
        ps_uints_add (unknown, arrow.id);
      else if (arrow.symbols[n] != NULL)
        {
          arrow.symbols = symbols;
          ps_automaton_put (dfa, &arrow);
        }
    }
  ps_automaton_remove (dfa, ps_uints (unknown), unknown->len);
  return dfa;
}

GArray *
ps_lesson_dup_ids (const PsLesson *self, const GArray *states)
{
  GArray *ids = ps_uints_new ();

  PS_FOREACH (guint, q, states)
    ps_uints_add (ids, ps_automaton_nth_state (self->source, *q)->id);
  return ids;
}

static void
add_arrows (const PsLesson *self, GArray *ids, const GArray *sources, guint symbol)
{
  PS_FOREACH (guint, q, sources)
    {
      const PsMove *end,
          *move = ps_nfa_find_moves (ps_machine_get_nfa (self->construction->source), *q, symbol, &end);

      for (; move < end; move++)
        ps_uints_add (ids, ps_automaton_find_arrow_at (self->source, *q, move->target)->id);
    }
}

GArray *
ps_lesson_dup_involved (const PsLesson *self, const PsStep *step)
{
  GArray *ids = ps_lesson_dup_ids (self, step->closed);

  add_arrows (self, ids, step->from, step->symbol);
  add_arrows (self, ids, step->closed, PS_EPSILON);
  return ids;
}
