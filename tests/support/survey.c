#include "survey.h"

#include "figure/text.h"

#define N_SAMPLES 100

static double
distance_to_box (PsRect box, PsPoint point)
{
  return hypot (MAX (MAX (box.left - point.x, point.x - box.right), 0),
                MAX (MAX (box.top - point.y, point.y - box.bottom), 0));
}

static double
measure_gap (const PsEdge *edge, PsRect box)
{
  double gap = G_MAXDOUBLE;

  for (guint i = 0; i <= N_SAMPLES; i++)
    gap = fmin (gap, distance_to_box (box, ps_curve_at (&edge->curve, (double) i / N_SAMPLES)));
  return gap;
}

static const char *
check_against_state (const PsEdge *edge, guint index, const PsStadium *outline)
{
  PsRect spine = { outline->center.x - outline->half_span, outline->center.y,
                   outline->center.x + outline->half_span, outline->center.y };

  /* Its own ends it may touch, but not enter. */
  if (measure_gap (edge, spine) < outline->radius + (index == edge->from || index == edge->to ? -2 : 2))
    return "an arrow runs through a state";
  if (edge->arrow && ps_rects_distance (spine, edge->label) <= outline->radius)
    return "a label touches a state";
  return NULL;
}

static const char *
check_label (const PsFigure *figure, const PsEdge *edge)
{
  double own = measure_gap (edge, edge->label);

  PS_FOREACH (PsEdge, other, figure->edges)
    {
      double gap = measure_gap (other, edge->label);

      if (gap < 0.5)
        return "a label touches an arrow";
      if (other != edge && other->arrow && ps_rects_meet (other->label, edge->label))
        return "two labels touch";
      if (gap < own)
        return "a label is nearer to a foreign arrow";
    }
  return NULL;
}

double
survey_type_size (const PsFigure *figure)
{
  PsSize size = ps_rect_size (figure->bounds);

  return PS_TYPE_SIZE * PS_POINTS_PER_PIXEL *
         fmin (1, PS_PIXELS_PER_CM * fmin (16 / size.width, 22 / size.height));
}

const char *
survey_find_fault (const PsFigure *figure)
{
  PS_FOREACH (PsEdge, edge, figure->edges)
    {
      const char *fault = edge->arrow ? check_label (figure, edge) : NULL;

      for (guint q = 0; q < figure->nodes->len && !fault; q++)
        fault = check_against_state (edge, q, &ps_figure_nth_node (figure, q)->outline);
      if (fault != NULL)
        return fault;
    }
  return survey_type_size (figure) < 7 ? "the type is under 7 pt" : NULL;
}

static gboolean
paths_cross (const GArray *a, const GArray *b)
{
  const PsPoint *p = (gpointer) a->data, *q = (gpointer) b->data;

  for (guint i = 1; i < a->len; i++)
    for (guint j = 1; j < b->len; j++)
      if (ps_segments_cross (p[i - 1], p[i], q[j - 1], q[j]))
        return TRUE;
  return FALSE;
}

guint
survey_count_path_crossings (const GPtrArray *paths)
{
  guint n = 0;

  for (guint i = 0; i < paths->len; i++)
    for (guint j = 0; j < i; j++)
      n += paths_cross (paths->pdata[i], paths->pdata[j]);
  return n;
}

guint
survey_count_crossings (const PsFigure *figure)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  PS_FOREACH (PsEdge, edge, figure->edges)
    g_ptr_array_add (paths, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PsPoint)), edge->path,
                                                 PS_PATH_POINTS));
  return survey_count_path_crossings (paths);
}
