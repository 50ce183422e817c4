#include "figure/geometry.h"

double
ps_rects_distance (PsRect a, PsRect b)
{
  double dx = MAX (MAX (a.left - b.right, b.left - a.right), 0),
         dy = MAX (MAX (a.top - b.bottom, b.top - a.bottom), 0);

  return sqrt (dx * dx + dy * dy);
}

double
ps_rect_segment_distance (PsRect rect, PsPoint a, PsPoint b)
{
  PsPoint corners[] = {
    { rect.left, rect.top }, { rect.right, rect.bottom }, { rect.right, rect.top }, { rect.left, rect.bottom }
  };
  double distance = fmin (ps_rects_distance (rect, ps_rect_between (a, a)),
                          ps_rects_distance (rect, ps_rect_between (b, b)));

  if (ps_segments_cross (a, b, corners[0], corners[1]) || ps_segments_cross (a, b, corners[2], corners[3]))
    return 0;
  for (guint i = 0; i < (rect.top < rect.bottom ? 4 : 2); i++)
    {
      double to_corner = ps_segment_distance (a, b, corners[i]);

      distance = MIN (distance, to_corner);
    }
  return distance;
}

PsPoint
ps_direction (double degrees)
{
  return (PsPoint){ cos (degrees * G_PI / 180), -sin (degrees * G_PI / 180) };
}

double
ps_angle_between (PsPoint from, PsPoint to)
{
  return atan2 (from.y - to.y, to.x - from.x) * 180 / G_PI;
}

double
ps_angle_wrap (double degrees)
{
  return remainder (degrees, 360);
}

static PsPoint
mix (PsPoint a, PsPoint b, double t)
{
  return ps_point_along (a, ps_point_minus (b, a), t);
}

PsCurve
ps_curve_cut (const PsCurve *self, double t)
{
  PsPoint a = mix (self->p[0], self->p[1], t), b = mix (self->p[1], self->p[2], t),
          c = mix (self->p[2], self->p[3], t);
  PsPoint d = mix (a, b, t);

  return (PsCurve){ { self->p[0], a, d, mix (d, mix (b, c, t), t) } };
}

PsPoint
ps_curve_at (const PsCurve *self, double t)
{
  return ps_curve_cut (self, t).p[3];
}

PsPoint
ps_curve_normal (const PsCurve *self, double t)
{
  PsPoint a = ps_curve_at (self, t - 0.01), b = ps_curve_at (self, t + 0.01);
  double length = ps_point_distance (a, b);

  return length > 1e-9 ? (PsPoint){ (b.y - a.y) / length, (a.x - b.x) / length } : (PsPoint){ 0, -1 };
}

PsPoint
ps_stadium_border (const PsStadium *self, double degrees)
{
  PsPoint way = ps_direction (degrees);
  double across = self->half_span * fabs (way.y);

  if (self->radius * fabs (way.x) < across)
    return ps_point_along (self->center, way, self->radius / fabs (way.y));
  return ps_point_along (self->center, way,
                         self->half_span * fabs (way.x) +
                             sqrt (MAX (self->radius * self->radius - across * across, 0)));
}

PsRect
ps_stadium_spine (const PsStadium *self)
{
  return ps_rect_around (self->center, (PsSize){ 2 * self->half_span, 0 });
}

double
ps_stadium_distance (const PsStadium *self, PsPoint point)
{
  return ps_rects_distance (ps_stadium_spine (self), ps_rect_between (point, point)) - self->radius;
}
