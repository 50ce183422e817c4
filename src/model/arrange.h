#pragma once

/* Edits of where things are. Each is one undo step, and passes over ids that it does not apply to. */

#include "model/automaton.h"

typedef enum
{
  PS_AXIS_X,
  PS_AXIS_Y
} PsAxis;

/* The position of a state or a note. FALSE for anything else. */
gboolean ps_automaton_get_position (PsAutomaton *self, guint id, PsPoint *position);
void ps_automaton_set_position (PsAutomaton *self, guint id, PsPoint position);
void ps_automaton_move (PsAutomaton *self, const GArray *ids, PsPoint offset);

/* Gives the states one coordinate on @axis: the grid line nearest to their mean. */
void ps_automaton_align (PsAutomaton *self, const GArray *ids, PsAxis axis);

/* Spaces the states evenly along @axis between the outermost two. */
void ps_automaton_distribute (PsAutomaton *self, const GArray *ids, PsAxis axis);

/* Leaves bends, loops, labels and start arrows to the router again. */
void ps_automaton_reset_shapes (PsAutomaton *self, const GArray *ids);

/* Takes positions and shapes from @other, a copy that was laid out. */
void ps_automaton_take_geometry (PsAutomaton *self, PsAutomaton *other);
