#pragma once

/* What can be said about a drawing: its kind, and whatever looks like a slip. */

#include "model/automaton.h"

typedef enum
{
  PS_FIX_NONE,
  PS_FIX_MAKE_INITIAL,
  PS_FIX_DELETE,
  PS_FIX_ADD_TRAP,
  PS_FIX_SPLIT_SYMBOLS,
  PS_FIX_MAKE_EPSILON
} PsFix;

typedef struct
{
  gboolean is_problem; /* rather than a plain fact */
  char *title;
  char *detail;
  GArray *culprits; /* ids */
  PsFix fix;
} PsFinding;

/* The first finding is the automaton's kind and the reason for it. None for an empty automaton. */
GPtrArray *ps_checks_run (PsAutomaton *automaton);

const char *ps_fix_get_label (PsFix fix);

/* One undo step. */
void ps_finding_fix (const PsFinding *self, PsAutomaton *automaton);

/* "DFA", "Incomplete DFA", "NFA" or "ε-NFA", translated. */
const char *ps_describe_kind (const PsNfa *nfa);

/* "NFA · 3 states · Σ = {0, 1}" */
char *ps_describe_automaton (const PsNfa *nfa);
