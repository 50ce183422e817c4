#pragma once

/* An alphabet is a string vector in natural order, without repeats. */

#include "engine/base.h"

/* Natural order: runs of digits compare as numbers, all else by code point, in any locale. */
int ps_symbol_compare (const char *a, const char *b);

/* Sorts @symbols in place and frees its repeats. */
void ps_alphabet_normalize (char **symbols);

/* Either alphabet may be NULL. */
char **ps_alphabet_union (char *const *a, char *const *b);

/* The index of @symbol among the @n symbols, or PS_NONE. */
guint ps_alphabet_find (char *const *symbols, guint n, const char *symbol);

gboolean ps_symbol_is_character (const char *symbol);
gboolean ps_alphabet_is_characters (char *const *symbols);
