/* Recursive descent. In both syntaxes repetition binds tightest and union loosest, a backslash
 * makes the next character a symbol, and "coin" in quotes is one symbol. */

#include "engine/regex.h"

#define MAX_COUNT 1000000

typedef struct
{
  const char *at;
  const char *fault;
  gboolean posix;
  char *const *alphabet;
  guint nesting;
  guint64 n_symbols;
  GError **error;
} Parser;

static PsRegex *parse_union (Parser *self);

static PsRegex *
fail (Parser *self, const char *where, const char *message)
{
  self->fault = where;
  g_set_error_literal (self->error, PS_ERROR, PS_ERROR_INVALID, message);
  return NULL;
}

static gunichar
peek (Parser *self)
{
  while (!self->posix && g_unichar_isspace (g_utf8_get_char (self->at)))
    self->at = g_utf8_next_char (self->at);
  return g_utf8_get_char (self->at);
}

static gunichar
take (Parser *self)
{
  gunichar c = g_utf8_get_char (self->at);

  if (c)
    self->at = g_utf8_next_char (self->at);
  return c;
}

static gboolean
accept (Parser *self, const char *token)
{
  peek (self);
  if (strncmp (self->at, token, strlen (token)) != 0)
    return FALSE;
  self->at += strlen (token);
  return TRUE;
}

static gboolean
is_one_of (gunichar c, const char *characters)
{
  return c && g_utf8_strchr (characters, -1, c);
}

static gboolean
at_union (Parser *self)
{
  return is_one_of (peek (self), self->posix ? "|" : "+|∪");
}

static PsRegex *
new_character (gunichar c)
{
  char text[8] = { 0 };

  g_unichar_to_utf8 (c, text);
  return ps_regex_new_leaf (PS_REGEX_SYMBOL, text);
}

/* The alphabet without the symbols in @excluded, which may be NULL. */
static PsRegex *
any_symbol (Parser *self, const char *where, GPtrArray *excluded)
{
  GPtrArray *parts;

  if (self->alphabet == NULL || self->alphabet[0] == NULL)
    return fail (self, where, _ ("“Any symbol” needs an alphabet; list the symbols, as in (a|b)"));
  parts = ps_regex_parts_new ();
  for (char *const *symbol = self->alphabet; *symbol; symbol++)
    {
      g_autoptr (PsRegex) leaf = ps_regex_new_leaf (PS_REGEX_SYMBOL, *symbol);

      if (!excluded || !g_ptr_array_find_with_equal_func (excluded, leaf, (GEqualFunc) ps_regex_equal, NULL))
        g_ptr_array_add (parts, g_steal_pointer (&leaf));
    }
  return ps_regex_new_list (PS_REGEX_UNION, parts);
}

static gunichar
take_class_member (Parser *self)
{
  gunichar c = take (self);

  return c == '\\' ? take (self) : c;
}

static PsRegex *
parse_class (Parser *self, const char *start)
{
  g_autoptr (GPtrArray) parts = ps_regex_parts_new ();
  gboolean negated = accept (self, "^");

  do
    {
      const char *member = self->at;
      gunichar low, high;

      if (g_str_has_prefix (member, "[:"))
        return fail (self, member, _ ("Named classes are not supported; write a range such as [a-z]"));
      low = high = take_class_member (self);
      if (self->at[0] == '-' && self->at[1] != ']')
        {
          take (self);
          high = take_class_member (self);
        }
      if (!low || !high)
        return fail (self, start, _ ("This bracket is never closed"));
      if (high < low)
        return fail (self, member, _ ("This range runs backwards"));
      if (high - low + parts->len >= PS_MAX_RANGE)
        return fail (self, member, _ ("This range is too wide"));
      for (gunichar c = low; c <= high; c++)
        if (g_unichar_validate (c))
          g_ptr_array_add (parts, new_character (c));
    }
  while (!accept (self, "]"));
  return negated ? any_symbol (self, start, parts)
                 : ps_regex_new_list (PS_REGEX_UNION, g_steal_pointer (&parts));
}

static PsRegex *
parse_quoted (Parser *self, const char *start)
{
  g_autoptr (GString) symbol = g_string_new (NULL);

  while (*self->at != '"')
    {
      gunichar c = take_class_member (self);

      if (!c)
        return fail (self, start, _ ("This quote is never closed"));
      g_string_append_unichar (symbol, c);
    }
  take (self);
  if (symbol->len > PS_MAX_SYMBOL_BYTES)
    return fail (self, start, _ ("This symbol is too long"));
  return symbol->len ? ps_regex_new_leaf (PS_REGEX_SYMBOL, symbol->str)
                     : ps_regex_new_leaf (PS_REGEX_EPSILON, NULL);
}

static PsRegex *
parse_escape (Parser *self, const char *start)
{
  gunichar c = g_utf8_get_char (self->at);

  if (!c)
    return fail (self, start, _ ("Something must follow the backslash"));
  if (c >= 0x80 || !g_ascii_isalnum ((char) c))
    return new_character (take (self));
  if (accept (self, "emptyset"))
    return ps_regex_new_leaf (PS_REGEX_NOTHING, NULL);
  if (accept (self, "epsilon") || accept (self, "lambda") || accept (self, "e"))
    return ps_regex_new_leaf (PS_REGEX_EPSILON, NULL);
  if (accept (self, "Sigma"))
    return any_symbol (self, start, NULL);
  return fail (self, start, _ ("Unknown escape; \\e is the empty word and \\emptyset the empty language"));
}

static PsRegex *
parse_group (Parser *self, const char *start)
{
  g_autoptr (PsRegex) inner = NULL;

  if (accept (self, ")"))
    return ps_regex_new_leaf (PS_REGEX_EPSILON, NULL);
  if (++self->nesting > PS_MAX_NESTING)
    return fail (self, start, _ ("The expression is nested too deeply"));
  inner = peek (self) ? parse_union (self) : ps_regex_new_leaf (PS_REGEX_EPSILON, NULL);
  self->nesting--;
  if (inner && !accept (self, ")"))
    return fail (self, start, _ ("This bracket is never closed"));
  return g_steal_pointer (&inner);
}

static PsRegex *
parse_atom (Parser *self)
{
  const char *start = self->at;
  gunichar c = take (self);

  if (c == '(')
    return parse_group (self, start);
  if (c == '"')
    return parse_quoted (self, start);
  if (c == '\\')
    return parse_escape (self, start);
  if (is_one_of (c, "ελϵ"))
    return ps_regex_new_leaf (PS_REGEX_EPSILON, NULL);
  if (c == U'∅')
    return ps_regex_new_leaf (PS_REGEX_NOTHING, NULL);
  if (c == U'Σ' || (self->posix && c == '.'))
    return any_symbol (self, start, NULL);
  if (is_one_of (c, self->posix ? "*+?{" : "*∗⁺^·∘"))
    return fail (self, start, _ ("This operator needs something before it"));
  if (self->posix && c == '[')
    return parse_class (self, start);
  if (self->posix && is_one_of (c, "^$"))
    return fail (
        self, start,
        _ ("An expression always covers the whole word; for this symbol, put a backslash before it"));
  if (!self->posix && is_one_of (c, "?[{"))
    return fail (self, start,
                 _ ("This belongs to the POSIX syntax; for the symbol, put a backslash before it"));
  return new_character (c);
}

/* PS_NONE where there is no number. */
static guint
parse_count (Parser *self)
{
  guint count = 0;

  if (!g_ascii_isdigit (*self->at))
    return PS_NONE;
  for (; g_ascii_isdigit (*self->at); self->at++)
    count = MIN (count * 10 + (*self->at - '0'), MAX_COUNT + 1);
  return count;
}

static gboolean
parse_bounds (Parser *self, guint *min, guint *max)
{
  *min = *max = parse_count (self);
  if (accept (self, ","))
    {
      *max = parse_count (self);
      if (*min == PS_NONE && *max != PS_NONE)
        *min = 0;
    }
  return *min <= MAX_COUNT && *min <= *max && (*max <= MAX_COUNT || *max == PS_NONE) && accept (self, "}");
}

static PsRegex *
parse_repetition (Parser *self)
{
  const char *start = self->at;
  g_autoptr (PsRegex) regex = parse_atom (self);

  if (regex && regex->kind == PS_REGEX_UNION && *start != '(')
    self->n_symbols += regex->length;
  if (regex && self->n_symbols > 10 * (guint64) PS_MAX_REGEX_LENGTH)
    return fail (self, start, _ ("The expression is too long"));
  while (regex != NULL && peek (self))
    {
      const char *sign = self->at;
      guint min = 0, max = PS_NONE;
      PsRegex *repeated;

      if (self->posix ? accept (self, "+") : accept (self, "⁺") || accept (self, "^+"))
        min = 1;
      else if (self->posix && accept (self, "?"))
        max = 1;
      else if (accept (self, self->posix ? "{" : "^{"))
        {
          if (!parse_bounds (self, &min, &max))
            return fail (self, sign, _ ("Write the count as {3}, {2,5} or {2,}"));
        }
      else if (!accept (self, "*") && (self->posix || (!accept (self, "∗") && !accept (self, "^*"))))
        break;
      if (regex->depth >= PS_MAX_REGEX_DEPTH)
        return fail (self, sign, _ ("The expression is nested too deeply"));
      repeated = ps_regex_new_repeat (regex, min, max);
      ps_regex_unref (regex);
      regex = repeated;
    }
  return g_steal_pointer (&regex);
}

static gboolean
at_operand (Parser *self)
{
  return peek (self) && peek (self) != ')' && !at_union (self) &&
         !(self->posix && g_str_equal (self->at, "$"));
}

static PsRegex *
parse_concat (Parser *self)
{
  g_autoptr (GPtrArray) parts = ps_regex_parts_new ();
  gboolean needs_operand = !self->posix;

  while (at_operand (self))
    {
      PsRegex *part = parse_repetition (self);

      if (part == NULL)
        return NULL;
      g_ptr_array_add (parts, part);
      needs_operand = !self->posix && (accept (self, "·") || accept (self, "∘"));
    }
  if (needs_operand && (peek (self) != ')' || self->nesting > 0))
    return fail (self, self->at,
                 _ ("Something is missing here; + means union, and the empty word is ε or \\e"));
  return ps_regex_new_list (PS_REGEX_CONCAT, g_steal_pointer (&parts));
}

static PsRegex *
parse_union (Parser *self)
{
  g_autoptr (GPtrArray) parts = ps_regex_parts_new ();

  do
    {
      PsRegex *part = parse_concat (self);

      if (part == NULL)
        return NULL;
      g_ptr_array_add (parts, part);
    }
  while (at_union (self) && take (self));
  return ps_regex_new_list (PS_REGEX_UNION, g_steal_pointer (&parts));
}

PsRegex *
ps_regex_parse (const char *text, PsSyntax syntax, char *const *alphabet, guint *column, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *normal =
      g_str_is_ascii (valid) ? g_strdup (valid) : g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  Parser parser = { normal, normal, syntax == PS_SYNTAX_POSIX, alphabet, 0, 0, error };
  g_autoptr (PsRegex) regex = NULL;

  if (parser.posix)
    accept (&parser, "^");
  regex = parse_union (&parser);
  if (regex && peek (&parser) == ')')
    {
      fail (&parser, parser.at, _ ("This bracket was never opened"));
      g_clear_pointer (&regex, ps_regex_unref);
    }
  if (column != NULL)
    *column = (guint) g_utf8_pointer_to_offset (normal, parser.fault) + 1;
  return g_steal_pointer (&regex);
}
