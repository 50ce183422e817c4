#pragma once

/* Constructions on pairs of states, over the union of the alphabets. Only reachable pairs are made. */

#include "engine/result.h"

PsResult *ps_intersect (const PsNfa *a, const PsNfa *b, PsBudget *budget, GError **error);
PsResult *ps_union_by_pairs (const PsNfa *a, const PsNfa *b, PsBudget *budget, GError **error);
PsResult *ps_difference (const PsNfa *a, const PsNfa *b, PsBudget *budget, GError **error);
