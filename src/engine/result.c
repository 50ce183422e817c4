#include "engine/result.h"

PsResult *
ps_result_new (PsNfa *nfa, PsOrigin origin, PsSets *members)
{
  PsResult *self = g_new0 (PsResult, 1);

  self->nfa = nfa;
  self->origin = origin;
  self->members = members;
  self->n_reachable = nfa->n_states;
  ps_sets_seal (members);
  return self;
}

PsResult *
ps_result_new_copy (PsNfa *nfa, guint first_copy, guint n_copies)
{
  PsSets *members = ps_sets_new (0);

  for (guint q = 0; q < nfa->n_states; q++)
    {
      guint source = q - first_copy;

      ps_sets_append (members, &source, q >= first_copy && source < n_copies);
    }
  return ps_result_new (nfa, PS_ORIGIN_COPY, members);
}

void
ps_result_free (PsResult *self)
{
  g_clear_pointer (&self->via[0], ps_result_free);
  g_clear_pointer (&self->via[1], ps_result_free);
  ps_nfa_unref (self->nfa);
  ps_sets_free (self->members);
  g_free (self);
}
