#include "engine/regex.h"

typedef struct
{
  const char *between_choices, *between_factors, *once_or_more, *count_opener;
  gboolean posix;
} Notation;

static const Notation TEXTBOOK = { "+", "", "⁺", "^{", FALSE };
static const Notation POSIX = { "|", "", "+", "{", TRUE };
static const Notation EXPLICIT = { " ∪ ", "·", "⁺", "^{", FALSE };

typedef enum
{
  IN_UNION,
  IN_CONCAT,
  IN_REPEAT
} Context;

static void append_regex (GString *text, const PsRegex *regex, const Notation *notation, Context context);

static void
append_symbol (GString *text, const char *symbol)
{
  gunichar c = g_utf8_get_char (symbol);

  if (ps_symbol_is_character (symbol) && g_unichar_isgraph (c) && !g_unichar_ismark (c))
    {
      if (g_utf8_strchr ("()[]{}*+?|.^$\\\"ελϵ∅Σ∪∗⁺·∘", -1, c))
        g_string_append_c (text, '\\');
      g_string_append (text, symbol);
      return;
    }
  g_string_append_c (text, '"');
  for (; *symbol; symbol++)
    {
      if (*symbol == '"' || *symbol == '\\')
        g_string_append_c (text, '\\');
      g_string_append_c (text, *symbol);
    }
  g_string_append_c (text, '"');
}

static char
get_alphanumeric (const PsRegex *regex)
{
  if (regex->kind != PS_REGEX_SYMBOL || regex->symbol[1] || !g_ascii_isalnum (regex->symbol[0]))
    return 0;
  return regex->symbol[0];
}

/* Writes the union of the first @n parts as [a-z], if they allow it. */
static gboolean
append_class (GString *text, const GPtrArray *parts, guint n)
{
  for (guint i = 0; i < n; i++)
    if (!get_alphanumeric (parts->pdata[i]))
      return FALSE;
  g_string_append_c (text, '[');
  for (guint i = 0, end; i < n; i = end)
    {
      for (end = i + 1;
           end < n && get_alphanumeric (parts->pdata[end]) == get_alphanumeric (parts->pdata[end - 1]) + 1;)
        end++;
      if (end - i < 4)
        end = i + 1;
      g_string_append_c (text, get_alphanumeric (parts->pdata[i]));
      if (end - i > 1)
        g_string_append_printf (text, "-%c", get_alphanumeric (parts->pdata[end - 1]));
    }
  g_string_append_c (text, ']');
  return TRUE;
}

static void
append_union (GString *text, const PsRegex *regex, const Notation *notation, Context context)
{
  guint n = regex->parts->len;
  gboolean optional = notation->posix && ((PsRegex *) regex->parts->pdata[n - 1])->kind == PS_REGEX_EPSILON;

  n -= optional;
  if (optional && context == IN_REPEAT)
    g_string_append_c (text, '(');
  if (n == 1)
    append_regex (text, regex->parts->pdata[0], notation, IN_REPEAT);
  else if (notation == &TEXTBOOK || (!notation->posix && n < 8) || !append_class (text, regex->parts, n))
    {
      gboolean bracketed = optional || context != IN_UNION;

      g_string_append (text, bracketed ? "(" : "");
      for (guint i = 0; i < n; i++)
        {
          g_string_append (text, i ? notation->between_choices : "");
          append_regex (text, regex->parts->pdata[i], notation, IN_UNION);
        }
      g_string_append (text, bracketed ? ")" : "");
    }
  if (optional)
    g_string_append (text, context == IN_REPEAT ? "?)" : "?");
}

static gboolean
is_star_of (const PsRegex *star, const PsRegex *part)
{
  return star->kind == PS_REGEX_REPEAT && star->min == 0 && star->max == PS_NONE &&
         ps_regex_equal (star->parts->pdata[0], part);
}

static void
append_concat (GString *text, const PsRegex *regex, const Notation *notation)
{
  for (guint i = 0; i < regex->parts->len; i++)
    {
      gboolean plus = notation->posix && i + 1 < regex->parts->len &&
                      is_star_of (regex->parts->pdata[i + 1], regex->parts->pdata[i]);

      g_string_append (text, i ? notation->between_factors : "");
      append_regex (text, regex->parts->pdata[i], notation, plus ? IN_REPEAT : IN_CONCAT);
      if (plus)
        {
          g_string_append_c (text, '+');
          i++;
        }
    }
}

static void
append_repeat (GString *text, const PsRegex *regex, const Notation *notation)
{
  append_regex (text, regex->parts->pdata[0], notation, IN_REPEAT);
  if (regex->max == PS_NONE && regex->min <= 1)
    g_string_append (text, regex->min ? notation->once_or_more : "*");
  else if (regex->max == PS_NONE)
    g_string_append_printf (text, "%s%u,}", notation->count_opener, regex->min);
  else if (regex->max == regex->min)
    g_string_append_printf (text, "%s%u}", notation->count_opener, regex->min);
  else
    g_string_append_printf (text, "%s%u,%u}", notation->count_opener, regex->min, regex->max);
}

static void
append_regex (GString *text, const PsRegex *regex, const Notation *notation, Context context)
{
  gboolean bracketed =
      context == IN_REPEAT && (regex->kind == PS_REGEX_CONCAT || regex->kind == PS_REGEX_REPEAT);

  g_string_append (text, bracketed ? "(" : "");
  switch (regex->kind)
    {
    case PS_REGEX_NOTHING:
      g_string_append (text, "∅");
      break;
    case PS_REGEX_EPSILON:
      g_string_append (text, notation->posix ? "()" : "ε");
      break;
    case PS_REGEX_SYMBOL:
      append_symbol (text, regex->symbol);
      break;
    case PS_REGEX_UNION:
      append_union (text, regex, notation, context);
      break;
    case PS_REGEX_CONCAT:
      append_concat (text, regex, notation);
      break;
    case PS_REGEX_REPEAT:
      append_repeat (text, regex, notation);
      break;
    }
  g_string_append (text, bracketed ? ")" : "");
}

static char *
format (const PsRegex *self, const Notation *notation)
{
  GString *text = g_string_new (NULL);

  append_regex (text, self, notation, IN_UNION);
  return g_string_free (text, FALSE);
}

char *
ps_regex_format (const PsRegex *self, PsSyntax syntax)
{
  return format (self, syntax == PS_SYNTAX_POSIX ? &POSIX : &TEXTBOOK);
}

char *
ps_regex_explain (const PsRegex *self)
{
  return format (self, &EXPLICIT);
}
