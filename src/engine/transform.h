#pragma once

/* Constructions on one automaton that keep its states. */

#include "engine/result.h"

/* Sends every missing move to a new trap state. Adds none if nothing is missing. */
PsResult *ps_complete (const PsNfa *nfa, PsBudget *budget, GError **error);

/* A complete DFA for the same language: @nfa completed if it is deterministic, else its subsets. */
PsResult *ps_make_total_dfa (const PsNfa *nfa, PsBudget *budget, GError **error);

/* Accepts the words over @nfa's alphabet that @nfa rejects. */
PsResult *ps_complement (const PsNfa *nfa, PsBudget *budget, GError **error);

PsResult *ps_reverse (const PsNfa *nfa, PsBudget *budget, GError **error);

/* Gives each state the moves of its ε-closure, and makes it accepting if the closure meets F. */
PsResult *ps_remove_epsilon (const PsNfa *nfa, PsBudget *budget, GError **error);

/* Keeps the states that lie on an accepting run; if there are none, the first initial state. */
PsResult *ps_trim (const PsNfa *nfa, PsBudget *budget, GError **error);
