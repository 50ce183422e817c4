#pragma once

#include "engine/nfa.h"

typedef enum
{
  PS_LANGUAGE_EMPTY,
  PS_LANGUAGE_FINITE,
  PS_LANGUAGE_INFINITE
} PsLanguageKind;

PsLanguageKind ps_language_classify (const PsNfa *nfa);

/* The number of words of a finite language, exactly, in decimal. */
char *ps_language_count (const PsNfa *nfa, PsBudget *budget, GError **error);

/* The first @n accepted or rejected words, shortest first and then in alphabet order: fewer only
 * if there are no more. Each is a GArray of symbols. */
GPtrArray *ps_language_list (const PsNfa *nfa, guint n, gboolean rejected, PsBudget *budget, GError **error);
