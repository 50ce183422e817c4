#include "model/test-words.h"

static void
clear_word (gpointer word)
{
  g_free (((PsTestWord *) word)->text);
}

GArray *
ps_automaton_dup_test_words (PsAutomaton *self)
{
  const PsDetails *details = ps_automaton_get_details (self);
  GArray *words = g_array_new (FALSE, FALSE, sizeof (PsTestWord));

  g_array_set_clear_func (words, clear_word);
  for (char **word = details->to_accept; *word; word++)
    g_array_append_vals (words, &(PsTestWord){ g_strdup (*word), TRUE }, 1);
  for (char **word = details->to_reject; *word; word++)
    g_array_append_vals (words, &(PsTestWord){ g_strdup (*word), FALSE }, 1);
  return words;
}

/* Adds to @list those @words that are not @seen yet. */
static void
add_unseen (GPtrArray *list, char *const *words, GHashTable *seen)
{
  for (; *words; words++)
    {
      char *word = ps_text_normalize (*words);

      if (g_hash_table_add (seen, g_strdup (word)))
        g_ptr_array_add (list, word);
      else
        g_free (word);
    }
}

static GHashTable *
new_string_set (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

static char **
dup_without (char *const *words, char *const *unwanted)
{
  g_autoptr (GHashTable) seen = new_string_set ();
  GPtrArray *list = g_ptr_array_new ();

  for (; *unwanted; unwanted++)
    g_hash_table_add (seen, ps_text_normalize (*unwanted));
  add_unseen (list, words, seen);
  return ps_strings_finish (list);
}

void
ps_automaton_add_test_words (PsAutomaton *self, char *const *words, gboolean accept)
{
  PsDetails details = *ps_automaton_get_details (self);
  g_autoptr (GHashTable) seen = new_string_set ();
  g_auto (GStrv) others = dup_without (accept ? details.to_reject : details.to_accept, words);
  g_auto (GStrv) joined = NULL;
  GPtrArray *list = g_ptr_array_new ();

  add_unseen (list, accept ? details.to_accept : details.to_reject, seen);
  add_unseen (list, words, seen);
  joined = ps_strings_finish (list);
  details.to_accept = accept ? joined : others;
  details.to_reject = accept ? others : joined;
  ps_automaton_put (self, &details);
}

void
ps_automaton_remove_test_word (PsAutomaton *self, const char *word, gboolean accept)
{
  PsDetails details = *ps_automaton_get_details (self);
  char ***list = accept ? &details.to_accept : &details.to_reject;
  g_auto (GStrv) rest = dup_without (*list, (char *[]){ (char *) word, NULL });

  *list = rest;
  ps_automaton_put (self, &details);
}
