/* The words that a document should accept or reject. Each edit is one undo step. */

#pragma once

#include "model/automaton.h"

typedef struct
{
  char *text;
  gboolean accept;
} PsTestWord;

/* Copies, as PsTestWord: first those to accept, then those to reject. */
GArray *ps_automaton_dup_test_words (PsAutomaton *self);
/* No word is listed twice: one that is in the other list moves over. */
void ps_automaton_add_test_words (PsAutomaton *self, char *const *words, gboolean accept);
void ps_automaton_remove_test_word (PsAutomaton *self, const char *word, gboolean accept);
