/* Simulated annealing on the lattice. A move puts one state into another cell, or swaps two, and
 * is judged on straight lines only, which is a hundred times cheaper than routing. The costs are in
 * the router's currency. */

#include "figure/lattice.h"

#define OVERLAP 1000.0
#define CROSSING 30.0
#define THROUGH_STATE 26.0
#define START_NOT_LEFT 600.0

/* What fits across a page of 16 cm with type of 7 pt, less the start arrow and a loop. */
#define PAGE_WIDTH 1020.0

typedef struct
{
  const PsLattice *lattice;
  PsCell *cells;
  PsPoint *at;
} Placement;

static const PsLink *
link_at (const Placement *self, guint index)
{
  return &g_array_index (self->lattice->links, PsLink, index);
}

static void
put (Placement *self, guint q, PsCell cell)
{
  self->cells[q] = cell;
  self->at[q] =
      (PsPoint){ cell.x * self->lattice->pitch.width / 2, cell.y * self->lattice->pitch.height / 2 };
}

static double
shape_cost (const Placement *self, const PsLink *link)
{
  int dx = self->cells[link->b].x - self->cells[link->a].x,
      dy = self->cells[link->b].y - self->cells[link->a].y;
  double length = sqrt (dx * dx + dy * dy) / 2;
  double cost = link->weight * (2.5 * length + 1.2 * length * length +
                                (dy == 0                ? 0
                                 : dx == 0              ? 1.2
                                 : ABS (dx) == ABS (dy) ? 2
                                                        : 2.4));

  return cost + (!link->onward || dx > 0 ? 0 : dx == 0 ? 2.5 : 5);
}

static double
passing_cost (const Placement *self, const PsLink *link, guint q)
{
  PsPoint a = self->at[link->a], b = self->at[link->b], point = self->at[q], way = ps_point_minus (b, a);
  PsSize size = self->lattice->largest;
  double length_squared = way.x * way.x + way.y * way.y,
         along = (point.x - a.x) * way.x + (point.y - a.y) * way.y, length, reach;

  if (along <= 0 || along >= length_squared || q == link->a || q == link->b)
    return 0;
  length = sqrt (length_squared);
  reach = (size.width - size.height) / 2 * fabs (way.y) +
          (size.height / 2 + (link->both_ways ? 34 : 12)) * length;
  return fabs (ps_point_side (a, b, point)) < reach ? THROUGH_STATE * (link->both_ways ? 2 : 1) : 0;
}

/* Links that leave one state at a narrow angle crowd each other's labels and heads. */
static double
angle_cost (PsPoint corner, PsPoint a, PsPoint b, guint n_both_ways)
{
  static const double cosine_squared[] = { 0.85, 0.62, 0.35 };
  PsPoint u = ps_point_minus (a, corner), v = ps_point_minus (b, corner);
  double dot = u.x * v.x + u.y * v.y;

  return dot > 0 &&
                 dot * dot > cosine_squared[n_both_ways] * (u.x * u.x + u.y * u.y) * (v.x * v.x + v.y * v.y)
             ? 7 + 6 * n_both_ways
             : 0;
}

static double
pair_cost (const Placement *self, const PsLink *x, const PsLink *y)
{
  const PsPoint *at = self->at;
  guint corner = x->a == y->a || x->a == y->b ? x->a : x->b == y->a || x->b == y->b ? x->b : PS_NONE;

  if (corner != PS_NONE)
    return angle_cost (at[corner], at[x->a + x->b - corner], at[y->a + y->b - corner],
                       x->both_ways + y->both_ways);
  return ps_segments_cross (at[x->a], at[x->b], at[y->a], at[y->b])
             ? CROSSING * (1 + x->both_ways) * (1 + y->both_ways)
             : 0;
}

static gboolean
overlap (PsCell a, PsCell b)
{
  return ABS (a.x - b.x) < 2 && ABS (a.y - b.y) < 2;
}

/* The start on the left, traps at the rim, and a shape that suits a page. */
static double
frame_cost (const Placement *self)
{
  const PsLattice *lattice = self->lattice;
  PsRect box = PS_RECT_EMPTY;
  double cost, widest = MAX (PAGE_WIDTH - lattice->largest.width,
                             1.3 * sqrt (lattice->n) * lattice->pitch.width * (lattice->n > 16));

  for (guint q = 0; q < lattice->n; q++)
    box = ps_rect_union (box, ps_rect_between (self->at[q], self->at[q]));
  cost = 1.5 * ps_rect_size (box).height / lattice->pitch.height +
         0.5 * ps_rect_size (box).width / lattice->pitch.width +
         0.3 * MAX (ps_rect_size (box).width - widest, 0);
  for (guint q = 0; q < lattice->n; q++)
    {
      /* Nothing else holds unconnected parts together. */
      cost += 0.1 * (self->at[q].x - box.left + self->at[q].y - box.top) / lattice->pitch.width;
      if (lattice->initial[q] && self->at[q].x > box.left)
        cost += (q == lattice->order[0] ? START_NOT_LEFT : 20) +
                20 * (self->at[q].x - box.left) / lattice->pitch.width;
      if (lattice->trap[q] && self->at[q].y < box.bottom)
        cost += self->at[q].x < box.right ? 9 : 4;
    }
  return cost;
}

/* Every term that depends on where @q is. */
static double
state_cost (const Placement *self, guint q)
{
  const PsLattice *lattice = self->lattice;
  double cost = frame_cost (self);

  for (guint p = 0; p < lattice->n; p++)
    cost += p != q && overlap (self->cells[p], self->cells[q]) ? OVERLAP : 0;
  PS_FOREACH (PsLink, link, lattice->links)
    cost += passing_cost (self, link, q);
  PS_FOREACH (guint, index, lattice->links_of[q])
    {
      const PsLink *link = link_at (self, *index);

      cost += shape_cost (self, link);
      for (guint p = 0; p < lattice->n; p++)
        cost += passing_cost (self, link, p);
      PS_FOREACH (PsLink, other, lattice->links)
        if (other > link || (other->a != q && other->b != q))
          cost += pair_cost (self, link, other);
    }
  return cost;
}

static double
total_cost (const Placement *self)
{
  double cost = frame_cost (self);

  for (guint q = 0; q < self->lattice->n; q++)
    for (guint p = 0; p < q; p++)
      cost += overlap (self->cells[p], self->cells[q]) ? OVERLAP : 0;
  PS_FOREACH (PsLink, link, self->lattice->links)
    {
      cost += shape_cost (self, link);
      for (guint q = 0; q < self->lattice->n; q++)
        cost += passing_cost (self, link, q);
      for (const PsLink *other = link_at (self, 0); other < link; other++)
        cost += pair_cost (self, link, other);
    }
  return cost;
}

static double
move_state (Placement *self, guint q, PsCell cell)
{
  double before = state_cost (self, q);

  put (self, q, cell);
  return state_cost (self, q) - before;
}

/* A cell near the state itself, or near one that it is linked to. */
static PsCell
propose_cell (const Placement *self, guint q, GRand *rand)
{
  const GArray *links = self->lattice->links_of[q];
  guint32 bits = g_rand_int (rand);
  PsCell cell = self->cells[q];

  if (links->len > 0 && (bits & 1))
    {
      const PsLink *link = link_at (self, ps_uints (links)[(bits >> 16) % links->len]);

      cell = self->cells[link->a + link->b - q];
    }
  bits = (bits >> 1) % 2205;
  return bits % 9 < 2 ? (PsCell){ cell.x + (int) (bits / 9 % 7) - 3, cell.y + (int) (bits / 63 % 7) - 3 }
                      : (PsCell){ cell.x + (int) (bits / 9 % 5) - 2, cell.y + (int) (bits / 45 % 5) - 2 };
}

static double
try_move (Placement *self, double temperature, GRand *rand)
{
  guint q = g_rand_int_range (rand, 0, (int) self->lattice->n), rival = PS_NONE;
  PsCell old = self->cells[q], cell = propose_cell (self, q, rand);
  double change;

  for (guint p = 0; p < self->lattice->n; p++)
    {
      if (p == q || !overlap (self->cells[p], cell))
        continue;
      if (rival != PS_NONE)
        return 0;
      rival = p;
    }
  if (rival != PS_NONE)
    cell = self->cells[rival];
  change = move_state (self, q, cell);
  if (rival != PS_NONE)
    change += move_state (self, rival, old);
  if (change <= 0 || g_rand_double (rand) < exp (-change / temperature))
    return change;
  put (self, q, old);
  if (rival != PS_NONE)
    put (self, rival, cell);
  return 0;
}

double
ps_lattice_anneal (const PsLattice *self, PsCell *cells, double temperature, guint n_moves, GRand *rand,
                   GCancellable *cancellable)
{
  g_autofree PsCell *trial = g_new0 (PsCell, self->n + 1);
  g_autofree PsPoint *at = g_new0 (PsPoint, self->n + 1);
  Placement placement = { self, trial, at };
  double cooling = pow (0.4 / temperature, 1.0 / MAX (n_moves, 1)), cost, best;

  for (guint q = 0; q < self->n; q++)
    put (&placement, q, cells[q]);
  best = cost = total_cost (&placement);
  for (guint i = 0; i < n_moves && !g_cancellable_is_cancelled (cancellable); i++)
    {
      cost += try_move (&placement, temperature, rand);
      temperature *= cooling;
      if (cost < best - 1e-6)
        {
          best = cost;
          memcpy (cells, trial, self->n * sizeof (PsCell));
        }
    }
  return best;
}
