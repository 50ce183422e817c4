#pragma once

#include "engine/nfa.h"

/* A working set of states. Adding, testing and clearing cost only as much as it has members. */
typedef struct
{
  guint *items; /* in the order of their adding */
  guint n;
  guint8 *has;
} PsStateSet;

PsStateSet *ps_state_set_new (const PsNfa *nfa);
void ps_state_set_free (PsStateSet *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsStateSet, ps_state_set_free)

static inline void
ps_state_set_add (PsStateSet *self, guint state)
{
  /* No branch: whether a state is new is as good as random. */
  self->items[self->n] = state;
  self->n += !self->has[state];
  self->has[state] = TRUE;
}

void ps_state_set_clear (PsStateSet *self);
void ps_state_set_assign (PsStateSet *self, const guint *states, guint n);

/* Becomes the union of δ(q, @symbol) over @states, with no closure taken. */
void ps_state_set_move (PsStateSet *self, const PsNfa *nfa, const guint *states, guint n, guint symbol);

/* Becomes its own ε-closure. */
void ps_state_set_close (PsStateSet *self, const PsNfa *nfa);

/* Becomes E(S). */
void ps_state_set_start (PsStateSet *self, const PsNfa *nfa);

/* Takes the closed set **@current one symbol further. *@spare is overwritten. */
void ps_state_set_step (PsStateSet **current, PsStateSet **spare, const PsNfa *nfa, guint symbol);

/* The members in ascending order. */
GArray *ps_state_set_dup_sorted (const PsStateSet *self);

gboolean ps_nfa_any_accepting (const PsNfa *nfa, const guint *states, guint n);

/* Whether δ̂(S, @word) meets F. */
gboolean ps_nfa_accepts (const PsNfa *nfa, const guint *word, guint length);
