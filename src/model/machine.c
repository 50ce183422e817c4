#include "model/machine.h"

#include "model/name.h"

struct PsMachine
{
  PsNfa *nfa;
  PsAutomaton *automaton;
  gboolean for_display;
  GArray *numbers;
  PsResult *result;
  PsMachine *operands[2];
  gboolean names_clash; /* the second operand's names then get a prime */
};

PsMachine *
ps_machine_new_for_nfa (const PsNfa *nfa, GArray *numbers)
{
  PsMachine *self = g_atomic_rc_box_new0 (PsMachine);

  self->nfa = ps_nfa_ref (nfa);
  self->numbers = numbers ? g_array_ref (numbers) : NULL;
  return self;
}

PsMachine *
ps_machine_new (PsAutomaton *automaton)
{
  PsMachine *self = ps_machine_new_for_nfa (ps_automaton_get_nfa (automaton), NULL);

  self->automaton = g_object_ref (automaton);
  return self;
}

PsMachine *
ps_machine_new_for_display (PsAutomaton *automaton)
{
  PsMachine *self = ps_machine_new_for_nfa (ps_automaton_get_nfa (automaton), NULL);

  self->automaton = ps_automaton_copy (automaton);
  self->for_display = TRUE;
  return self;
}

static gboolean
share_a_name (const PsMachine *a, const PsMachine *b)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint q = 0; q < a->nfa->n_states; q++)
    g_hash_table_add (names, ps_machine_dup_name (a, q));
  for (guint q = 0; q < b->nfa->n_states; q++)
    {
      g_autofree char *name = ps_machine_dup_name (b, q);

      if (g_hash_table_contains (names, name))
        return TRUE;
    }
  return FALSE;
}

PsMachine *
ps_machine_new_for_result (PsResult *result, PsMachine *first, PsMachine *second)
{
  PsMachine *self = ps_machine_new_for_nfa (result->nfa, NULL);

  self->result = result;
  self->operands[0] = ps_machine_ref (first);
  self->operands[1] = second ? ps_machine_ref (second) : NULL;
  self->names_clash = second && result->origin == PS_ORIGIN_COPY && share_a_name (first, second);
  return self;
}

PsMachine *
ps_machine_ref (PsMachine *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_machine (gpointer data)
{
  PsMachine *self = data;

  ps_nfa_unref (self->nfa);
  g_clear_object (&self->automaton);
  g_clear_pointer (&self->numbers, g_array_unref);
  g_clear_pointer (&self->result, ps_result_free);
  g_clear_pointer (&self->operands[0], ps_machine_unref);
  g_clear_pointer (&self->operands[1], ps_machine_unref);
}

void
ps_machine_unref (PsMachine *self)
{
  g_atomic_rc_box_release_full (self, clear_machine);
}

const PsNfa *
ps_machine_get_nfa (const PsMachine *self)
{
  return self->nfa;
}

const PsResult *
ps_machine_get_result (const PsMachine *self)
{
  return self->result;
}

PsAutomaton *
ps_machine_get_source (const PsMachine *self)
{
  return self->automaton;
}

static void append_name (GString *out, const PsMachine *self, guint state);
static void append_derived_name (GString *out, const PsResult *result, PsMachine *const *operands,
                                 gboolean prime, guint state);

static void
append_member (GString *out, const PsResult *result, PsMachine *const *operands, gboolean prime, guint member)
{
  guint n_first = (result->via[0] ? result->via[0]->nfa : operands[0]->nfa)->n_states;
  guint side = member >= n_first;

  member -= side ? n_first : 0;
  if (result->via[side])
    append_derived_name (out, result->via[side], operands + side, FALSE, member);
  else
    append_name (out, operands[side], member);
  g_string_append (out, side && prime ? "′" : "");
}

static void
append_derived_name (GString *out, const PsResult *result, PsMachine *const *operands, gboolean prime,
                     guint state)
{
  g_autoptr (GArray) members = ps_uints_new ();
  const char *brackets = result->origin == PS_ORIGIN_PAIR ? "()" : "{}";
  gboolean bare;

  ps_sets_get (result->members, state, members);
  if (members->len == 0)
    {
      g_string_append (out, result->origin == PS_ORIGIN_COPY && state == 0 ? "s" : "∅");
      return;
    }
  bare = members->len == 1 && result->origin != PS_ORIGIN_SUBSET;
  g_string_append_len (out, brackets, !bare);
  for (guint i = 0; i < members->len; i++)
    append_member (g_string_append (out, i ? "," : ""), result, operands, prime, ps_uints (members)[i]);
  g_string_append_len (out, brackets + 1, !bare);
}

static void
append_name (GString *out, const PsMachine *self, guint state)
{
  if (self->result)
    append_derived_name (out, self->result, self->operands, self->names_clash, state);
  else if (self->automaton)
    {
      const char *name = ps_automaton_nth_state (self->automaton, state)->name;
      g_autofree char *pretty = self->for_display ? ps_name_to_unicode (name) : NULL;

      g_string_append (out, pretty ? pretty : name);
    }
  else
    g_string_append_printf (out, "q%u", self->numbers ? ps_uints (self->numbers)[state] : state);
}

char *
ps_machine_dup_name (const PsMachine *self, guint state)
{
  GString *name = g_string_sized_new (15);

  append_name (name, self, state);
  return g_string_free (name, FALSE);
}

char *
ps_machine_format_set (const PsMachine *self, const GArray *states, const char *separator, guint max_names)
{
  GString *text = g_string_new (states->len ? "{" : "∅");

  for (guint i = 0; i < states->len; i++)
    {
      g_string_append (text, i ? separator : "");
      if (i == max_names)
        {
          g_string_append (text, "…");
          break;
        }
      append_name (text, self, ps_uints (states)[i]);
    }
  return g_string_free (g_string_append (text, states->len ? "}" : ""), FALSE);
}

static int
compare_targets (gconstpointer a, gconstpointer b)
{
  const PsMove *x = a, *y = b;

  return (x->target > y->target) - (x->target < y->target);
}

static void
add_arrows (PsAutomaton *automaton, const PsNfa *nfa)
{
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (PsMove));
  g_autofree char **symbols = g_new0 (char *, nfa->n_symbols + 1);

  for (guint q = 0; q < nfa->n_states; q++)
    {
      g_array_append_vals (g_array_set_size (moves, 0), nfa->moves + nfa->first[q],
                           nfa->first[q + 1] - nfa->first[q]);
      g_array_sort (moves, compare_targets);
      for (guint i = 0; i < moves->len;)
        {
          guint target = g_array_index (moves, PsMove, i).target, n = 0;
          PsArrow arrow = PS_ARROW_INIT;

          for (; i < moves->len && g_array_index (moves, PsMove, i).target == target; i++)
            {
              if (g_array_index (moves, PsMove, i).symbol == PS_EPSILON)
                arrow.epsilon = TRUE;
              else
                symbols[n++] = nfa->symbols[g_array_index (moves, PsMove, i).symbol];
            }
          symbols[n] = NULL;
          arrow.symbols = symbols;
          arrow.from = ps_automaton_nth_state (automaton, q)->id;
          arrow.to = ps_automaton_nth_state (automaton, target)->id;
          ps_automaton_put (automaton, &arrow);
        }
    }
}

PsAutomaton *
ps_machine_dup_automaton (const PsMachine *self, GError **error)
{
  const PsNfa *nfa = self->nfa;
  g_autoptr (PsAutomaton) automaton =
      self->automaton ? ps_automaton_copy (self->automaton) : ps_automaton_new ();
  PsDetails details = *ps_automaton_get_details (automaton);
  gsize name_bytes = 0;

  if (self->automaton)
    return g_steal_pointer (&automaton);
  for (guint q = 0; q < nfa->n_states; q++)
    {
      g_autofree char *name = ps_machine_dup_name (self, q);
      PsState state = PS_STATE_INIT;

      /* Whatever is written as a document must also open again. */
      name_bytes += strlen (name);
      if (nfa->n_states > PS_MAX_DOCUMENT_STATES || ps_nfa_count_moves (nfa) > PS_MAX_DOCUMENT_MOVES ||
          name_bytes > PS_MAX_FILE_BYTES)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                       _ ("Too large for a document with names (%u states); AT&T text can hold it"),
                       nfa->n_states);
          return NULL;
        }
      state.name = name;
      state.initial = ps_uints_search (ps_uints (nfa->initial), nfa->initial->len, q) != PS_NONE;
      state.accepting = nfa->accepting[q];
      state.faded = self->result && q >= self->result->n_reachable;
      ps_automaton_put (automaton, &state);
    }
  add_arrows (automaton, nfa);
  details.alphabet = nfa->symbols;
  ps_automaton_put (automaton, &details);
  return g_steal_pointer (&automaton);
}
