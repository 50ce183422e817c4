/* Union, concatenation and star with the identities that keep state elimination readable. Lists
 * stay flat, and ε stands last in a union. */

#include "engine/regex.h"

/* Factoring compares all pairs of choices, so it is left out for unions wider than this. */
#define MAX_FACTORED 64

static const PsRegex *
part_at (const GPtrArray *parts, guint i)
{
  return parts->pdata[i];
}

static gboolean
is_star (const PsRegex *regex)
{
  return regex->kind == PS_REGEX_REPEAT && regex->min == 0 && regex->max == PS_NONE;
}

static gboolean
is_nullable (const PsRegex *regex)
{
  if (regex->parts == NULL)
    return regex->kind == PS_REGEX_EPSILON;
  if (regex->kind == PS_REGEX_REPEAT && regex->min == 0)
    return TRUE;
  for (guint i = 0; i < regex->parts->len; i++)
    if (is_nullable (part_at (regex->parts, i)) == (regex->kind == PS_REGEX_UNION))
      return regex->kind == PS_REGEX_UNION;
  return regex->kind != PS_REGEX_UNION;
}

/* @regex as a list of choices or of factors. */
static GPtrArray *
spread (const PsRegex *regex, PsRegexKind kind)
{
  GPtrArray *parts = ps_regex_parts_new ();

  if (regex->kind == kind)
    g_ptr_array_extend (parts, regex->parts, (GCopyFunc) (GCallback) ps_regex_ref, NULL);
  else if (regex->kind != (kind == PS_REGEX_UNION ? PS_REGEX_NOTHING : PS_REGEX_EPSILON))
    g_ptr_array_add (parts, ps_regex_ref (regex));
  return parts;
}

static PsRegex *
slice (const GPtrArray *factors, guint first, guint end)
{
  GPtrArray *parts = ps_regex_parts_new ();

  for (guint i = first; i < end; i++)
    g_ptr_array_add (parts, ps_regex_ref (part_at (factors, i)));
  return ps_regex_new_list (PS_REGEX_CONCAT, parts);
}

/* Whether @regex is r*, r + ε or the like, which r* swallows from either side. */
static gboolean
vanishes_beside (const PsRegex *regex, const PsRegex *star)
{
  g_autoptr (PsRegex) starred = is_star (star) && is_nullable (regex) ? ps_regex_star (regex) : NULL;

  return starred && ps_regex_equal (starred, star);
}

PsRegex *
ps_regex_concat (const PsRegex *a, const PsRegex *b)
{
  GPtrArray *left, *right;

  if (a->kind == PS_REGEX_NOTHING || b->kind == PS_REGEX_NOTHING)
    return ps_regex_new_leaf (PS_REGEX_NOTHING, NULL);
  left = spread (a, PS_REGEX_CONCAT);
  right = spread (b, PS_REGEX_CONCAT);
  if (left->len && right->len)
    {
      if (vanishes_beside (part_at (left, left->len - 1), part_at (right, 0)))
        g_ptr_array_remove_index (left, left->len - 1);
      else if (vanishes_beside (part_at (right, 0), part_at (left, left->len - 1)))
        g_ptr_array_remove_index (right, 0);
    }
  g_ptr_array_extend_and_steal (left, right);
  return ps_regex_new_list (PS_REGEX_CONCAT, left);
}

/* r* if @regex is r r* or r* r; otherwise NULL. */
static const PsRegex *
find_plus (const PsRegex *regex)
{
  guint n = regex->kind == PS_REGEX_CONCAT ? regex->parts->len : 0;

  for (guint side = 0; n > 0 && side < 2; side++)
    {
      const PsRegex *star = part_at (regex->parts, side ? n - 1 : 0);
      g_autoptr (PsRegex) rest = is_star (star) ? slice (regex->parts, !side, n - side) : NULL;

      if (rest && ps_regex_equal (rest, part_at (star->parts, 0)))
        return star;
    }
  return NULL;
}

/* p x s + p y s as p (x + y) s; NULL if @a and @b share neither a start nor an end. */
static PsRegex *
factor_out (const PsRegex *a, const PsRegex *b)
{
  g_autoptr (GPtrArray) x = spread (a, PS_REGEX_CONCAT);
  g_autoptr (GPtrArray) y = spread (b, PS_REGEX_CONCAT);
  guint n = MIN (x->len, y->len), head = 0, tail = 0;

  while (head < n && ps_regex_equal (part_at (x, head), part_at (y, head)))
    head++;
  while (head + tail < n && ps_regex_equal (part_at (x, x->len - 1 - tail), part_at (y, y->len - 1 - tail)))
    tail++;
  if (head + tail > 0)
    {
      g_autoptr (PsRegex) prefix = slice (x, 0, head);
      g_autoptr (PsRegex) suffix = slice (x, x->len - tail, x->len);
      g_autoptr (PsRegex) rest_x = slice (x, head, x->len - tail);
      g_autoptr (PsRegex) rest_y = slice (y, head, y->len - tail);
      g_autoptr (PsRegex) choice = ps_regex_union (rest_x, rest_y);
      g_autoptr (PsRegex) start = ps_regex_concat (prefix, choice);

      return ps_regex_concat (start, suffix);
    }
  return NULL;
}

static void
add_choice (GPtrArray *choices, const PsRegex *choice)
{
  for (guint i = 0; i < choices->len; i++)
    {
      PsRegex *merged = NULL;

      if (ps_regex_equal (part_at (choices, i), choice))
        return;
      if (choices->len <= MAX_FACTORED)
        merged = factor_out (part_at (choices, i), choice);
      if (merged != NULL)
        {
          ps_regex_unref (choices->pdata[i]);
          choices->pdata[i] = merged;
          return;
        }
    }
  g_ptr_array_add (choices, ps_regex_ref (choice));
}

static void
add_epsilon (GPtrArray *choices)
{
  for (guint i = 0; i < choices->len; i++)
    {
      PsRegex *choice = choices->pdata[i];
      const PsRegex *star = find_plus (choice);

      if (star != NULL)
        {
          choices->pdata[i] = ps_regex_ref (star);
          ps_regex_unref (choice);
        }
      if (is_nullable (part_at (choices, i)))
        return;
    }
  g_ptr_array_add (choices, ps_regex_new_leaf (PS_REGEX_EPSILON, NULL));
}

PsRegex *
ps_regex_union (const PsRegex *a, const PsRegex *b)
{
  GPtrArray *choices = spread (a, PS_REGEX_UNION);
  g_autoptr (GPtrArray) more = spread (b, PS_REGEX_UNION);
  gboolean epsilon = choices->len > 0 && part_at (choices, choices->len - 1)->kind == PS_REGEX_EPSILON;

  if (epsilon)
    g_ptr_array_remove_index (choices, choices->len - 1);
  for (guint i = 0; i < more->len; i++)
    {
      if (part_at (more, i)->kind == PS_REGEX_EPSILON)
        epsilon = TRUE;
      else
        add_choice (choices, part_at (more, i));
    }
  if (epsilon)
    add_epsilon (choices);
  return ps_regex_new_list (PS_REGEX_UNION, choices);
}

/* Under a star, ε adds nothing, r* and r r* are as good as r, and so is r + s for r* s*. */
static void
add_under_star (GPtrArray *choices, const PsRegex *regex)
{
  const PsRegex *star = is_star (regex) ? regex : find_plus (regex);

  if (star != NULL)
    add_under_star (choices, part_at (star->parts, 0));
  else if (regex->kind == PS_REGEX_UNION || (regex->kind == PS_REGEX_CONCAT && is_nullable (regex)))
    for (guint i = 0; i < regex->parts->len; i++)
      add_under_star (choices, part_at (regex->parts, i));
  else if (regex->kind != PS_REGEX_EPSILON && regex->kind != PS_REGEX_NOTHING &&
           !g_ptr_array_find_with_equal_func (choices, regex, (GEqualFunc) ps_regex_equal, NULL))
    g_ptr_array_add (choices, ps_regex_ref (regex));
}

PsRegex *
ps_regex_star (const PsRegex *part)
{
  GPtrArray *choices = ps_regex_parts_new ();
  g_autoptr (PsRegex) inner = NULL;

  add_under_star (choices, part);
  inner = ps_regex_new_list (PS_REGEX_UNION, choices);
  return inner->kind == PS_REGEX_NOTHING ? ps_regex_new_leaf (PS_REGEX_EPSILON, NULL)
                                         : ps_regex_new_repeat (inner, 0, PS_NONE);
}
