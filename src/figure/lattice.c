#include "figure/lattice.h"

#include "figure/shapes.h"
#include "figure/text.h"

#define MAX_IN_COLUMNS 48

static void
search_breadth_first (PsLattice *self, const PsNfa *nfa, guint *parents)
{
  guint n = 0, root = 0;

  for (guint q = 0; q < self->n; q++)
    self->depth[q] = parents[q] = PS_NONE;
  PS_FOREACH (guint, q, nfa->initial)
    {
      self->depth[*q] = 0;
      self->order[n++] = *q;
    }
  for (guint i = 0; i < self->n; i++)
    {
      for (; i == n; root++)
        if (self->depth[root] == PS_NONE)
          {
            self->depth[root] = i > 0;
            self->order[n++] = root;
          }
      for (guint q = self->order[i], m = nfa->first[q]; m < nfa->first[q + 1]; m++)
        {
          guint target = nfa->moves[m].target;

          if (self->depth[target] != PS_NONE)
            continue;
          self->depth[target] = self->depth[q] + 1;
          parents[target] = q;
          self->order[n++] = target;
        }
    }
}

static void
add_links (PsLattice *self, PsAutomaton *automaton, const guint *parents)
{
  g_autoptr (GPtrArray) arrows = ps_automaton_dup_sorted_arrows (automaton);

  for (guint i = 0; i < arrows->len; i++)
    {
      const PsArrow *arrow = arrows->pdata[i];
      guint a = ps_automaton_get_index (automaton, PS_ITEM_STATE, arrow->from),
            b = ps_automaton_get_index (automaton, PS_ITEM_STATE, arrow->to);
      PsLink link = { a, b, ps_automaton_find_arrow (automaton, arrow->to, arrow->from) != NULL,
                      parents[b] == a && !self->trap[b], self->trap[b] ? 0.35 : 1 };

      if (a == b || (link.both_ways && (parents[a] == b || (parents[b] != a && a > b))))
        continue;
      ps_uints_add (self->links_of[a], self->links->len);
      ps_uints_add (self->links_of[b], self->links->len);
      g_array_append_val (self->links, link);
    }
}

/* Cells are a whole number of grid steps even when halved. */
static double
round_pitch (double pitch)
{
  return ceil (pitch / (2 * PS_GRID)) * 2 * PS_GRID;
}

static void
measure (PsLattice *self, PsAutomaton *automaton)
{
  PsSize label = { 0, 0 };

  for (guint q = 0; q < self->n; q++)
    {
      g_autofree char *markup = ps_markup_name (ps_automaton_nth_state (automaton, q)->name);
      PsStadium outline = ps_outline_for_text ((PsPoint){ 0, 0 }, ps_text_measure (markup));

      self->largest = (PsSize){ MAX (self->largest.width, 2 * (outline.radius + outline.half_span)),
                                MAX (self->largest.height, 2 * outline.radius) };
    }
  for (guint i = 0; i < ps_automaton_count_arrows (automaton); i++)
    {
      const PsArrow *arrow = ps_automaton_nth_arrow (automaton, i);
      g_autofree char *markup = ps_markup_label (arrow);
      PsSize size = ps_text_measure (markup);

      if (arrow->from != arrow->to)
        label = (PsSize){ MAX (label.width, size.width), MAX (label.height, size.height) };
    }
  self->pitch = (PsSize){ round_pitch (self->largest.width + MAX (label.width + 26, 52)),
                          round_pitch (self->largest.height + MAX (label.height + 26, 50)) };
}

PsLattice *
ps_lattice_new (PsAutomaton *automaton)
{
  const PsNfa *nfa = ps_automaton_get_nfa (automaton);
  PsLattice *self = g_new0 (PsLattice, 1);
  g_autofree guint *parents = g_new0 (guint, nfa->n_states + 1);

  self->n = nfa->n_states;
  self->links = g_array_new (FALSE, FALSE, sizeof (PsLink));
  self->links_of = g_new0 (GArray *, self->n + 1);
  self->order = g_new0 (guint, self->n + 1);
  self->depth = g_new0 (guint, self->n + 1);
  self->initial = g_new0 (guint8, self->n + 1);
  self->trap = g_new0 (guint8, self->n + 1);
  PS_FOREACH (guint, q, nfa->initial)
    self->initial[*q] = TRUE;
  for (guint q = 0; q < self->n; q++)
    {
      self->links_of[q] = ps_uints_new ();
      self->trap[q] = !nfa->accepting[q] && !self->initial[q] && nfa->first[q + 1] > nfa->first[q];
      for (guint m = nfa->first[q]; m < nfa->first[q + 1]; m++)
        self->trap[q] &= nfa->moves[m].target == q;
    }
  search_breadth_first (self, nfa, parents);
  add_links (self, automaton, parents);
  measure (self, automaton);
  return self;
}

void
ps_lattice_free (PsLattice *self)
{
  for (guint q = 0; q < self->n; q++)
    g_array_unref (self->links_of[q]);
  g_free (self->links_of);
  g_array_unref (self->links);
  g_free (self->order);
  g_free (self->depth);
  g_free (self->initial);
  g_free (self->trap);
  g_free (self);
}

PsCell *
ps_lattice_place_in_columns (const PsLattice *self)
{
  PsCell *cells = g_new0 (PsCell, self->n + 1);
  g_autofree int *heights = g_new0 (int, self->n + 2);
  int side = (int) ceil (sqrt (self->n));

  for (guint i = 0; i < self->n; i++)
    {
      guint q = self->order[i];
      int column = (int) i / side, row = (int) i % side;

      if (self->n > MAX_IN_COLUMNS)
        cells[q] = (PsCell){ 2 * column, 2 * (column % 2 ? side - 1 - row : row) };
      else
        cells[q] = (PsCell){ 2 * (int) self->depth[q], 2 * heights[self->depth[q]]++ };
    }
  for (guint q = 0; q < self->n && self->n <= MAX_IN_COLUMNS; q++)
    cells[q].y -= heights[self->depth[q]];
  return cells;
}

static PsCell
claim_cell (GHashTable *taken, PsPoint wanted)
{
  for (int ring = 0;; ring++)
    {
      PsCell best = { 0, 0 };
      double nearest = G_MAXDOUBLE;

      for (int dx = -ring; dx <= ring; dx++)
        for (int dy = -ring; dy <= ring; dy += ABS (dx) == ring ? 1 : 2 * ring)
          {
            PsCell cell = { (int) round (wanted.x) + dx, (int) round (wanted.y) + dy };
            double distance = ps_point_distance ((PsPoint){ cell.x, cell.y }, wanted);

            if (distance < nearest &&
                !g_hash_table_contains (taken, GINT_TO_POINTER (cell.x * 32768 + cell.y)))
              {
                nearest = distance;
                best = cell;
              }
          }
      if (nearest < G_MAXDOUBLE)
        {
          g_hash_table_add (taken, GINT_TO_POINTER (best.x * 32768 + best.y));
          return (PsCell){ 2 * best.x, 2 * best.y };
        }
    }
}

PsCell *
ps_lattice_snap (const PsLattice *self, const PsPoint *points)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  PsCell *cells = g_new0 (PsCell, self->n + 1);
  PsPoint center = { 0, 0 }, turn;
  double spread = 1e-9, scale;
  int left = G_MAXINT;

  for (guint q = 0; q < self->n; q++)
    center = ps_point_along (center, points[q], 1.0 / self->n);
  for (guint q = 0; q < self->n; q++)
    spread += ps_point_distance (points[q], center) / self->n;
  /* In a full disc of n cells the mean distance from the centre is 0.38 √n. Large figures need more air. */
  scale = (self->n > 16 ? 0.62 : 0.45) * sqrt (self->n) / spread;
  turn = ps_direction (round ((180 - ps_angle_between (center, points[self->order[0]])) / 90) * 90);
  for (guint i = 0; i < self->n; i++)
    {
      PsPoint at = ps_point_minus (points[self->order[i]], center);

      cells[self->order[i]] = claim_cell (taken, (PsPoint){ (at.x * turn.x - at.y * turn.y) * scale,
                                                            (at.x * turn.y + at.y * turn.x) * scale });
      if (i > 0)
        left = MIN (left, cells[self->order[i]].x);
    }
  if (self->n > 1 && cells[self->order[0]].x > left)
    cells[self->order[0]].x = left - 2;
  return cells;
}
