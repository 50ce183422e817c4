#pragma once

#include "engine/trace.h"
#include "model/machine.h"

/* A typed word on an automaton, with the words to tell what happens to it. */
typedef struct
{
  PsMachine *machine;
  PsTrace *trace;
  guint length;
  GHashTable *foreign; /* from positions to the text of symbols outside the alphabet */
  guint first_foreign; /* or PS_NONE */
} PsRun;

PsRun *ps_run_new (PsMachine *machine, const char *text, GCancellable *cancellable, GError **error);
void ps_run_free (PsRun *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsRun, ps_run_free)

/* The symbol read between @position and the next. */
const char *ps_run_get_symbol (const PsRun *self, guint position);

/* The symbols before @position: at most the last @max_symbols, after an ellipsis. */
char *ps_run_format_prefix (const PsRun *self, guint position, guint max_symbols);

/* "δ̂({q0}, 10) = {q0, q1}". With @before_closure, "δ̂({q0}, 10) = E({q0})". */
char *ps_run_format_equation (PsRun *self, guint position, gboolean before_closure);

/* Why the word is accepted or rejected, without the verdict itself. */
char *ps_run_explain (PsRun *self);

/* The written derivation of δ̂(S, w), a line for each prefix, and the verdict. */
char *ps_run_derive (PsRun *self);
