#pragma once

/* Small automata to test with, and slow, obvious answers to hold the engine against. */

#include "engine/nfa.h"

/* Reads "0-a->1 1-ε->2 *2". A "*" marks an accepting state and a ">" an initial one; with no ">",
 * state 0 is initial. "+c" adds c to the alphabet, and "0-a,b->1" is two moves. */
PsNfa *oracle_parse (const char *text);

/* The ε-NFAs with 2 states and 2 symbols. */
#define ORACLE_N_TINY (1U << 16)
PsNfa *oracle_tiny (guint index);

/* Up to @max_states states, over some of a, b and c. */
PsNfa *oracle_random (GRand *rand, guint max_states);

/* "The @n-th symbol from the end is @special", over a and b. */
PsNfa *oracle_nth_from_last (guint n, const char *special, gboolean numbered_backwards);

/* The same automaton with idle states scattered in, up to @n_states. */
PsNfa *oracle_pad (const PsNfa *nfa, guint n_states);

/* Backtracking search for an accepting run. Each character of @word is a symbol. */
gboolean oracle_accepts (const PsNfa *nfa, const char *word);

/* All words over the characters of @symbols up to @max_length, shortest first. */
char **oracle_words (const char *symbols, guint max_length);

/* The size of a complete DFA's minimal automaton, by table filling. */
guint oracle_count_classes (const PsNfa *dfa);

GArray *oracle_encode (const PsNfa *nfa, const char *word);
