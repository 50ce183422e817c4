#include "engine/base.h"

#include <stdlib.h>

G_DEFINE_QUARK (ps_error, ps_error)

gboolean
ps_uints_contain (const GArray *array, guint value)
{
  PS_FOREACH (guint, item, array)
    if (*item == value)
      return TRUE;
  return FALSE;
}

gboolean
ps_uints_equal (const GArray *a, const GArray *b)
{
  return a->len == b->len && (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (guint)) == 0);
}

static int
compare_uints (const void *a, const void *b)
{
  guint x = *(const guint *) a, y = *(const guint *) b;

  return (x > y) - (x < y);
}

/* Most subsets are short or nearly in order, where insertion beats qsort() several times over.
 * The allowance of shifts keeps the others at n log n. */
void
ps_uints_sort (guint *items, guint n)
{
  gsize allowance = 8 * (gsize) n + 200;

  for (guint i = 1; i < n; i++)
    {
      guint value = items[i], j = i;

      for (; j > 0 && items[j - 1] > value; j--)
        items[j] = items[j - 1];
      items[j] = value;
      if (i - j > allowance)
        {
          qsort (items, n, sizeof (guint), compare_uints);
          return;
        }
      allowance -= i - j;
    }
}

void
ps_uints_make_set (GArray *array)
{
  guint *items = ps_uints (array), n = 0;

  ps_uints_sort (items, array->len);
  for (guint i = 0; i < array->len; i++)
    if (n == 0 || items[n - 1] != items[i])
      items[n++] = items[i];
  g_array_set_size (array, n);
}

guint
ps_uints_search (const guint *items, guint n, guint value)
{
  const guint *found = n ? bsearch (&value, items, n, sizeof (guint), compare_uints) : NULL;

  return found ? (guint) (found - items) : PS_NONE;
}

char **
ps_strings_finish (GPtrArray *strings)
{
  g_ptr_array_add (strings, NULL);
  return (char **) g_ptr_array_free (strings, FALSE);
}
