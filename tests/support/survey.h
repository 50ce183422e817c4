/* Measures a figure from its bare curves and boxes, with none of the router's own scoring. */

#pragma once

#include "figure/figure.h"

/* The first thing that would spoil the figure on a page of 16 × 22 cm, or NULL. */
const char *survey_find_fault (const PsFigure *figure);

/* The size of its type, in points, once it fits that page. */
double survey_type_size (const PsFigure *figure);

/* Each path is a GArray of PsPoint. */
guint survey_count_path_crossings (const GPtrArray *paths);
guint survey_count_crossings (const PsFigure *figure);
