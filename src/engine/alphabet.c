#include "engine/alphabet.h"

#include <stdlib.h>

static int
compare_numbers (const char **a, const char **b)
{
  const char *x = *a + strspn (*a, "0"), *y = *b + strspn (*b, "0");
  gsize n = strspn (x, "0123456789"), m = strspn (y, "0123456789");

  *a = x + n;
  *b = y + m;
  if (n != m)
    return n < m ? -1 : 1;
  return strncmp (x, y, n);
}

int
ps_symbol_compare (const char *a, const char *b)
{
  const char *x = a, *y = b;

  while (*x || *y)
    {
      int order = g_ascii_isdigit (*x) && g_ascii_isdigit (*y) ? compare_numbers (&x, &y)
                                                               : (guchar) *x++ - (guchar) *y++;

      if (order != 0)
        return order;
    }
  return strcmp (a, b); /* 01 and 1 are different symbols */
}

static int
compare_pointers (const void *a, const void *b)
{
  return ps_symbol_compare (*(char *const *) a, *(char *const *) b);
}

void
ps_alphabet_normalize (char **symbols)
{
  guint n = g_strv_length (symbols), kept = 0;

  qsort (symbols, n, sizeof (char *), compare_pointers);
  for (guint i = 0; i < n; i++)
    {
      if (kept > 0 && g_str_equal (symbols[kept - 1], symbols[i]))
        g_free (symbols[i]);
      else
        symbols[kept++] = symbols[i];
    }
  symbols[kept] = NULL;
}

char **
ps_alphabet_union (char *const *a, char *const *b)
{
  GPtrArray *all = g_ptr_array_new ();
  char **symbols;

  for (; a && *a; a++)
    g_ptr_array_add (all, g_strdup (*a));
  for (; b && *b; b++)
    g_ptr_array_add (all, g_strdup (*b));
  symbols = ps_strings_finish (all);
  ps_alphabet_normalize (symbols);
  return symbols;
}

guint
ps_alphabet_find (char *const *symbols, guint n, const char *symbol)
{
  char *const *found = n ? bsearch (&symbol, symbols, n, sizeof (char *), compare_pointers) : NULL;

  return found ? (guint) (found - symbols) : PS_NONE;
}

gboolean
ps_symbol_is_character (const char *symbol)
{
  return *symbol && !*g_utf8_next_char (symbol);
}

gboolean
ps_alphabet_is_characters (char *const *symbols)
{
  for (; *symbols; symbols++)
    if (!ps_symbol_is_character (*symbols))
      return FALSE;
  return TRUE;
}
