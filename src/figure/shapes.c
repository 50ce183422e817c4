#include "figure/shapes.h"

/* TikZ puts control points at this fraction of the distance between the ends. */
#define TIKZ_LOOSENESS 0.3915
#define LOOP_HALF_WIDTH 11.5
#define LABEL_GAP 3.5
#define MAX_CIRCLE 31.0

PsStadium
ps_outline_for_text (PsPoint center, PsSize text)
{
  double around = hypot (text.width / 2, text.height / 3) + PS_RING_GAP + 2;
  double radius = MAX (PS_STATE_RADIUS, ceil (text.height / 2 + PS_RING_GAP + 8));
  double inner = radius - PS_RING_GAP - 2, corner = text.height / 2 - 2;

  if (around <= MAX_CIRCLE)
    return (PsStadium){ center, around <= PS_STATE_RADIUS ? PS_STATE_RADIUS : MAX_CIRCLE, 0 };
  return (PsStadium){ center, radius,
                      MAX (0, ceil (text.width / 2 + 2 - sqrt (inner * inner - corner * corner))) };
}

static PsCurve
curve_between (PsPoint tail, double out, PsPoint head, double in, double reach)
{
  return (PsCurve){ { tail, ps_point_along (tail, ps_direction (out), reach),
                      ps_point_along (head, ps_direction (in), reach), head } };
}

static PsCurve
arrow_curve (const PsStadium *from, const PsStadium *to, double bend)
{
  double axis = ps_angle_between (from->center, to->center), out = axis + bend, in = axis + 180 - bend;
  PsPoint tail = ps_stadium_border (from, out), head = ps_stadium_border (to, in);

  return curve_between (tail, out, head, in, TIKZ_LOOSENESS * ps_point_distance (tail, head));
}

void
ps_edge_bend (PsEdge *self, const PsStadium *from, const PsStadium *to, double bend)
{
  self->bend = bend;
  if (self->kind == PS_EDGE_ARROW)
    self->curve = arrow_curve (from, to, bend);
  else if (self->kind == PS_EDGE_LOOP)
    {
      self->spread = round (
          atan2 (LOOP_HALF_WIDTH, ps_point_distance (to->center, ps_stadium_border (to, bend))) * 180 / G_PI);
      self->curve =
          curve_between (ps_stadium_border (to, bend + self->spread), bend + self->spread,
                         ps_stadium_border (to, bend - self->spread), bend - self->spread, PS_LOOP_REACH);
    }
  else
    {
      PsPoint head = ps_stadium_border (to, bend);

      self->curve = curve_between (ps_point_along (head, ps_direction (bend), PS_START_LENGTH), bend + 180,
                                   head, bend, PS_START_LENGTH / 3);
    }
  self->shape.box = PS_RECT_EMPTY;
  for (guint i = 0; i < PS_PATH_POINTS; i++)
    {
      self->path[i] = ps_curve_at (&self->curve, i / (PS_PATH_POINTS - 1.0));
      self->shape.box = ps_rect_union (self->shape.box, ps_rect_between (self->path[i], self->path[i]));
    }
}

/* As with TikZ's anchors, a label sits squarely beside a level or upright arrow and touches a
 * slanted one with its corner. In between it slides, and is pushed clear of the tangent. */
void
ps_edge_place_label (PsEdge *self, double at, gboolean right)
{
  PsPoint normal = ps_point_along ((PsPoint){ 0, 0 }, ps_curve_normal (&self->curve, at), right ? -1 : 1);
  PsPoint half = { self->label_size.width / 2, self->label_size.height / 2 };
  PsPoint shift = { half.x * CLAMP (2.5 * normal.x, -1, 1), half.y * CLAMP (2.5 * normal.y, -1, 1) };
  double push = LABEL_GAP + half.x * fabs (normal.x) + half.y * fabs (normal.y) - shift.x * normal.x -
                shift.y * normal.y;

  self->label_at = at;
  self->label_right = right;
  self->label =
      self->arrow ? ps_rect_around (ps_point_along (ps_point_along (ps_curve_at (&self->curve, at), shift, 1),
                                                    normal, push),
                                    self->label_size)
                  : PS_RECT_EMPTY;
}

PsRect
ps_edge_get_bounds (const PsEdge *self)
{
  return ps_rect_union (ps_rect_union (self->shape.box, self->label),
                        ps_rect_around (self->curve.p[3], (PsSize){ 12, 12 }));
}

double
ps_edge_distance_to_point (const PsEdge *self, PsPoint point, double limit)
{
  if (!ps_rect_contains (ps_rect_grow (self->shape.box, limit), point))
    return limit;
  for (guint i = 1; i < PS_PATH_POINTS; i++)
    if (ps_rect_contains (ps_rect_grow (ps_rect_between (self->path[i - 1], self->path[i]), limit), point))
      limit = fmin (limit, ps_segment_distance (self->path[i - 1], self->path[i], point));
  return limit;
}

double
ps_edge_distance_to_rect (const PsEdge *self, PsRect rect, double limit)
{
  PsRect reach = ps_rect_grow (rect, limit);

  if (!ps_rects_meet (self->shape.box, reach))
    return limit;
  for (guint i = 1; i < PS_PATH_POINTS; i++)
    if (ps_rects_meet (ps_rect_between (self->path[i - 1], self->path[i]), reach))
      limit = fmin (limit, ps_rect_segment_distance (rect, self->path[i - 1], self->path[i]));
  return limit;
}

double
ps_bend_through (const PsStadium *from, const PsStadium *to, PsPoint point)
{
  PsEdge trial = { .kind = PS_EDGE_ARROW };
  double best = 0, nearest = 4 * PS_MAX_COORDINATE;

  for (int bend = (int) -PS_MAX_BEND; bend <= (int) PS_MAX_BEND; bend++)
    {
      double distance;

      ps_edge_bend (&trial, from, to, bend);
      distance = ps_edge_distance_to_point (&trial, point, nearest);
      if (distance < nearest)
        {
          nearest = distance;
          best = bend;
        }
    }
  return best;
}

void
ps_edge_find_label_place (const PsEdge *self, PsPoint point, double *at, gboolean *right)
{
  PsEdge trial = *self;
  double nearest = G_MAXDOUBLE;

  for (int i = 0; i < 2 * 41; i++)
    {
      int step = i / 2;
      double distance;

      ps_edge_place_label (&trial, 0.1 + 0.02 * step, i % 2);
      distance = ps_point_distance (ps_rect_center (trial.label), point);
      if (distance < nearest)
        {
          nearest = distance;
          *at = trial.label_at;
          *right = trial.label_right;
        }
    }
}
