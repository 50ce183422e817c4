#pragma once

#include "engine/nfa.h"
#include "engine/sets.h"

/* What the members of a new state are to it, which decides its name. */
typedef enum
{
  PS_ORIGIN_SUBSET, /* a subset of the source's states */
  PS_ORIGIN_CLASS,  /* the states that merged into it; none for an added trap */
  PS_ORIGIN_PAIR,   /* a state of each operand */
  PS_ORIGIN_COPY,   /* the state that it copies; none for an added start or trap */
} PsOrigin;

typedef struct PsResult PsResult;

/* A constructed automaton with its provenance. Members number the first operand's states and
 * then the second's. Where an operand was itself transformed on the way, they number the states
 * of that step, which is kept in @via. */
struct PsResult
{
  PsNfa *nfa;
  PsOrigin origin;
  PsSets *members; /* a set for each state */
  PsResult *via[2];
  guint n_reachable; /* the states from here on were asked for though no word leads to them */
};

/* Takes over @nfa and @members. */
PsResult *ps_result_new (PsNfa *nfa, PsOrigin origin, PsSets *members);

/* Takes over @nfa, whose @n_copies states from @first_copy on are the operands' own, in order. */
PsResult *ps_result_new_copy (PsNfa *nfa, guint first_copy, guint n_copies);
void ps_result_free (PsResult *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsResult, ps_result_free)
