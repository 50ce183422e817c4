#include "model/arrange.h"

#include "model/edits.h"

gboolean
ps_automaton_get_position (PsAutomaton *self, guint id, PsPoint *position)
{
  const PsState *state = ps_automaton_get_state (self, id);
  const PsNote *note = ps_automaton_get_note (self, id);

  if (state || note)
    *position = state ? state->position : note->position;
  return state || note;
}

void
ps_automaton_set_position (PsAutomaton *self, guint id, PsPoint position)
{
  if (ps_automaton_get_state (self, id))
    {
      PsState state = *ps_automaton_get_state (self, id);

      state.position = position;
      state.placed = TRUE;
      ps_automaton_put (self, &state);
    }
  else if (ps_automaton_get_note (self, id))
    {
      PsNote note = *ps_automaton_get_note (self, id);

      note.position = position;
      ps_automaton_put (self, &note);
    }
}

void
ps_automaton_move (PsAutomaton *self, const GArray *ids, PsPoint offset)
{
  PsPoint at;

  ps_automaton_begin (self);
  PS_FOREACH (guint, id, ids)
    if (ps_automaton_get_position (self, *id, &at))
      ps_automaton_set_position (self, *id, (PsPoint){ at.x + offset.x, at.y + offset.y });
  ps_automaton_commit (self);
}

typedef struct
{
  guint id;
  double along, across;
} Place;

static int
compare_places (gconstpointer a, gconstpointer b)
{
  const Place *x = a, *y = b;

  return (x->along > y->along) - (x->along < y->along);
}

static GArray *
sort_states (PsAutomaton *self, const GArray *ids, PsAxis axis)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));

  PS_FOREACH (guint, id, ids)
    {
      const PsState *state = ps_automaton_get_state (self, *id);

      if (state != NULL)
        {
          Place place = { *id, axis == PS_AXIS_X ? state->position.x : state->position.y,
                          axis == PS_AXIS_X ? state->position.y : state->position.x };

          g_array_append_val (places, place);
        }
    }
  g_array_sort (places, compare_places);
  return places;
}

static void
space_out (PsAutomaton *self, const GArray *places, PsAxis axis, double first, double gap)
{
  ps_automaton_begin (self);
  for (guint i = 0; i < places->len; i++)
    {
      const Place *place = &g_array_index (places, Place, i);
      double along = first + i * gap;

      ps_automaton_set_position (self, place->id,
                                 axis == PS_AXIS_X ? (PsPoint){ along, place->across }
                                                   : (PsPoint){ place->across, along });
    }
  ps_automaton_commit (self);
}

void
ps_automaton_align (PsAutomaton *self, const GArray *ids, PsAxis axis)
{
  g_autoptr (GArray) places = sort_states (self, ids, axis);
  double mean = 0;

  PS_FOREACH (Place, place, places)
    mean += place->along / places->len;
  space_out (self, places, axis, round (mean / PS_GRID) * PS_GRID, 0);
}

void
ps_automaton_distribute (PsAutomaton *self, const GArray *ids, PsAxis axis)
{
  g_autoptr (GArray) places = sort_states (self, ids, axis);
  const Place *all = (Place *) (gpointer) places->data;

  if (places->len > 2)
    space_out (self, places, axis, all[0].along,
               (all[places->len - 1].along - all[0].along) / (places->len - 1));
}

/* Gives item @id the shape of @model's item with that id or, with no @model, an automatic one. */
static void
set_shape (PsAutomaton *self, guint id, PsAutomaton *model)
{
  if (ps_automaton_get_state (self, id))
    {
      PsState state = *ps_automaton_get_state (self, id);

      state.start_angle = model ? ps_automaton_get_state (model, id)->start_angle : PS_AUTOMATIC;
      ps_automaton_put (self, &state);
    }
  else if (ps_automaton_get_arrow (self, id))
    {
      PsArrow arrow = *ps_automaton_get_arrow (self, id),
              shape = model ? *ps_automaton_get_arrow (model, id) : (PsArrow) PS_ARROW_INIT;

      arrow.bend = shape.bend;
      arrow.label_at = shape.label_at;
      arrow.label_right = shape.label_right;
      ps_automaton_put (self, &arrow);
    }
}

void
ps_automaton_reset_shapes (PsAutomaton *self, const GArray *ids)
{
  ps_automaton_begin (self);
  PS_FOREACH (guint, id, ids)
    set_shape (self, *id, NULL);
  ps_automaton_commit (self);
}

void
ps_automaton_take_geometry (PsAutomaton *self, PsAutomaton *other)
{
  g_autoptr (GArray) ids = ps_automaton_dup_ids (other);
  PsPoint position;

  ps_automaton_begin (self);
  PS_FOREACH (guint, id, ids)
    {
      if (ps_automaton_get_position (other, *id, &position))
        ps_automaton_set_position (self, *id, position);
      set_shape (self, *id, other);
    }
  ps_automaton_commit (self);
}
