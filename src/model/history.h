#pragma once

#include "model/items.h"

/* One item's part in an undo step. NULL stands for its absence. */
typedef struct
{
  PsItem *before, *after;
} PsRevision;

/* The undo steps of one automaton, without limit. Each is a GArray of PsRevision, which the
 * automaton applies. */
typedef struct PsHistory PsHistory;

PsHistory *ps_history_new (void);
void ps_history_free (PsHistory *self);

/* Adds to the open step. However often an item changes, the step holds it once. */
void ps_history_record (PsHistory *self, const PsItem *before, const PsItem *after);

/* Closes the open step. FALSE, and no step, if it came to nothing. */
gboolean ps_history_commit (PsHistory *self);

/* Hands over the open step instead. */
GArray *ps_history_abandon (PsHistory *self);

gboolean ps_history_can_undo (const PsHistory *self);
gboolean ps_history_can_redo (const PsHistory *self);
const GArray *ps_history_undo (PsHistory *self);
const GArray *ps_history_redo (PsHistory *self);

/* Names the present point: equal numbers mean equal documents. */
guint ps_history_get_version (const PsHistory *self);
