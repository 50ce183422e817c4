/* To JFLAP an empty label is λ and any other is a sequence of characters, untrimmed: "0,1" is
 * three of them, though its author nearly always meant 0 or 1. */

#include "formats/jflap-labels.h"

#include "model/edits.h"
#include "model/label.h"

/* Finding room for a state is linear, so past this many the layout does it instead. */
#define MAX_PLACED 200

typedef struct
{
  PsReader *reader;
  PsAutomaton *automaton;
  PsArrowSet *arrows;
  char **alphabet;
  gboolean has_lists; /* some label has separators */
  gboolean has_words; /* some item between separators is longer than a character */
  guint n_chained;
} Importer;

static char **
split_list (const char *label)
{
  char **items = g_strsplit_set (label, strchr (label, ',') ? "," : strchr (label, '|') ? "|" : " ", -1);
  guint n = 0;

  for (char **item = items; *item; item++)
    {
      if (*g_strstrip (*item))
        items[n++] = *item;
      else
        g_free (*item);
    }
  items[n] = NULL;
  return items;
}

/* JFLAP 8 can declare long symbols, and then puts spaces between those of a label. */
static char **
split_sequence (const Importer *self, const char *label)
{
  GPtrArray *symbols = g_ptr_array_new ();
  gboolean long_symbols = self->alphabet && !ps_alphabet_is_characters (self->alphabet);

  for (gsize length; *label; label += length)
    {
      length = g_utf8_next_char (label) - label;
      for (char **symbol = self->alphabet; long_symbols && *symbol; symbol++)
        if (strncmp (label, *symbol, strlen (*symbol)) == 0)
          length = MAX (length, strlen (*symbol));
      if (!long_symbols || *label != ' ')
        g_ptr_array_add (symbols, g_strndup (label, length));
    }
  return ps_strings_finish (symbols);
}

static guint
add_chain_state (Importer *self, const PsJflapTransition *transition, double fraction)
{
  const PsState *from = ps_automaton_get_state (self->automaton, transition->from),
                *to = ps_automaton_get_state (self->automaton, transition->to);
  g_autofree char *name = g_strdup_printf ("t%u", ++self->n_chained);
  PsState state = PS_STATE_INIT;

  state.name = name;
  state.placed = from->placed && to->placed && ps_automaton_count_states (self->automaton) < MAX_PLACED;
  if (state.placed)
    state.position = ps_automaton_find_room (
        self->automaton, (PsPoint){ from->position.x + (to->position.x - from->position.x) * fraction,
                                    from->position.y + (to->position.y - from->position.y) * fraction });
  return ps_automaton_put (self->automaton, &state);
}

static gboolean
add_chain (Importer *self, const PsJflapTransition *transition, char **symbols, GError **error)
{
  guint n = g_strv_length (symbols), from = transition->from;

  if (ps_automaton_count_states (self->automaton) + n > PS_MAX_DOCUMENT_STATES)
    return ps_reader_fail (self->reader, transition->line, error, _ ("There are more than %u states"),
                           PS_MAX_DOCUMENT_STATES);
  for (guint i = 0; i < n; i++)
    {
      guint to = i + 1 == n ? transition->to : add_chain_state (self, transition, (i + 1.0) / n);

      ps_arrow_set_add (self->arrows, from, to, symbols[i]);
      from = to;
    }
  return TRUE;
}

static gboolean
add_choices (Importer *self, const PsJflapTransition *transition, char **symbols, GError **error)
{
  for (; *symbols; symbols++)
    {
      if (!ps_reader_check_symbol (self->reader, transition->line, *symbols, error))
        return FALSE;
      ps_arrow_set_add (
          self->arrows, transition->from, transition->to,
          self->reader->labels == PS_LABELS_LIST && ps_label_means_epsilon (*symbols) ? NULL : *symbols);
    }
  return TRUE;
}

/* JFLAP 7 takes the first and third characters after a "[" for a range, and ignores all the rest. */
static const char *
find_range (const Importer *self, const char *label)
{
  const char *bracket = self->alphabet ? NULL : strchr (label, '[');

  return bracket && g_utf8_strlen (bracket, -1) >= 4 ? bracket : NULL;
}

static gboolean
is_plain_range (const char *label)
{
  return *label == '[' && g_utf8_strlen (label, -1) == 5 && *g_utf8_offset_to_pointer (label, 2) == '-' &&
         g_str_has_suffix (label, "]");
}

static gboolean
add_range (Importer *self, const PsJflapTransition *transition, const char *bracket, GError **error)
{
  gunichar low = g_utf8_get_char (bracket + 1),
           high = g_utf8_get_char (g_utf8_offset_to_pointer (bracket, 3));

  if (high >= low && high - low >= PS_MAX_RANGE)
    return ps_reader_fail (self->reader, transition->line, error,
                           _ ("The range “%s” has more than %u symbols"), transition->label, PS_MAX_RANGE);
  if (high < low)
    ps_reader_warn (self->reader, transition->line,
                    _ ("The range “%s” runs backwards, so it matches nothing"), transition->label);
  else if (!is_plain_range (transition->label))
    ps_reader_warn (self->reader, transition->line, _ ("Of the label “%s”, JFLAP reads only the first range"),
                    transition->label);
  for (gunichar c = low; c <= high; c++)
    {
      char symbol[8] = { 0 };

      g_unichar_to_utf8 (c, symbol);
      if (g_unichar_validate (c))
        ps_arrow_set_add (self->arrows, transition->from, transition->to, symbol);
    }
  return TRUE;
}

char *
ps_jflap_describe_list (const char *label)
{
  g_auto (GStrv) list = split_list (label);

  return g_strv_length (list) == 2 ? g_strdup_printf (_ ("Read as %s or %s"), list[0], list[1])
                                   : g_strdup (_ ("Read as a List"));
}

static void
note_long_label (Importer *self, const PsJflapTransition *transition, gboolean is_list)
{
  PsReader *reader = self->reader;

  if (reader->long_label && (!is_list || strchr (reader->long_label, ',')))
    return;
  g_free (reader->long_label);
  reader->long_label =
      g_utf8_substring (transition->label, 0, MIN (g_utf8_strlen (transition->label, -1), 40));
  if (reader->labels != PS_LABELS_UNDECIDED)
    return;
  ps_reader_warn (
      reader, transition->line,
      _ ("JFLAP reads the label “%s” as a sequence of characters; for another reading use --labels list or --labels symbol"),
      reader->long_label);
  g_array_index (reader->warnings, PsWarning, reader->warnings->len - 1).about_labels =
      reader->warnings->len == reader->n_warnings;
}

static gboolean
add_transition (Importer *self, const PsJflapTransition *transition, GError **error)
{
  PsLabelReading reading = self->reader->labels;
  const char *label = transition->label, *range = find_range (self, label);
  g_auto (GStrv) sequence = split_sequence (self, label);
  g_auto (GStrv) list = split_list (label);

  if (*sequence == NULL)
    {
      ps_arrow_set_add (self->arrows, transition->from, transition->to, NULL);
      return TRUE;
    }
  if (range && (is_plain_range (label) || reading <= PS_LABELS_SEQUENCE))
    return add_range (self, transition, range, error);
  if (sequence[1] == NULL)
    {
      if (ps_label_means_epsilon (label) && reading != PS_LABELS_LIST)
        ps_reader_warn (
            self->reader, transition->line,
            _ ("The label “%s” is an ordinary symbol to JFLAP, not the empty word; an ε-move has an empty label"),
            label);
      return add_choices (self, transition, sequence, error);
    }
  note_long_label (self, transition, strchr (label, ',') != NULL);
  if (reading == PS_LABELS_SYMBOL)
    return add_choices (self, transition, (char *[]){ (char *) label, NULL }, error);
  if (reading != PS_LABELS_LIST || *list == NULL)
    return add_chain (self, transition, sequence, error);
  /* The file's other labels tell what one without separators is: beside "coin,push" a symbol,
   * beside "0,1" the sequence that it always was, and on its own a list of characters. */
  if (list[1] || self->has_words || ps_symbol_is_character (*list))
    return add_choices (self, transition, list, error);
  return (self->has_lists ? add_chain : add_choices) (self, transition, sequence, error);
}

gboolean
ps_jflap_add_transitions (PsReader *reader, PsAutomaton *automaton, const GArray *transitions,
                          char **alphabet, GError **error)
{
  g_autoptr (PsArrowSet) arrows = ps_arrow_set_new ();
  Importer importer = { reader, automaton, arrows, alphabet };

  PS_FOREACH (PsJflapTransition, transition, transitions)
    {
      g_auto (GStrv) list = split_list (transition->label);

      for (guint i = 0; list[0] && list[1] && list[i]; i++)
        {
          importer.has_lists = TRUE;
          importer.has_words |= !ps_symbol_is_character (list[i]) && !ps_label_means_epsilon (list[i]);
        }
    }
  PS_FOREACH (PsJflapTransition, transition, transitions)
    if (!ps_arrow_set_is_full (arrows) && !add_transition (&importer, transition, error))
      return FALSE;
  /* Under another reading, the declared alphabet would bring back the comma. */
  if (reader->labels <= PS_LABELS_SEQUENCE || reader->long_label == NULL)
    ps_automaton_declare (automaton, alphabet);
  return ps_arrow_set_put (arrows, automaton, error);
}
