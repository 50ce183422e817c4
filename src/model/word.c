#include "model/word.h"

#include "engine/state-set.h"
#include "model/label.h"

typedef struct
{
  const PsNfa *nfa;
  GString *scratch;
  gsize longest;
  guint ascii[128]; /* spares a search for each character of a long word */
  PsSymbolFunc func;
  gpointer data;
} Scanner;

static guint
find_symbol (Scanner *self, const char *text, gsize length)
{
  if (length == 1 && (guchar) *text < 128)
    return self->ascii[(guchar) *text];
  g_string_append_len (g_string_truncate (self->scratch, 0), text, (gssize) length);
  return MIN (ps_alphabet_find (self->nfa->symbols, self->nfa->n_symbols, self->scratch->str), PS_FOREIGN);
}

static gboolean
emit (Scanner *self, const char *text, gsize length)
{
  return self->func (find_symbol (self, text, length), text, length, self->data);
}

static gboolean
is_space (const char *text)
{
  return (guchar) *text < 128 ? g_ascii_isspace (*text) : g_unichar_isspace (g_utf8_get_char (text));
}

static gboolean
is_boundary (const char *text)
{
  return *text == '\0' || *text == ',' || is_space (text);
}

static void
scan_characters (Scanner *self, const char *text)
{
  for (const char *next; *text; text = next)
    {
      next = g_utf8_next_char (text);
      if (is_space (text) && find_symbol (self, text, next - text) == PS_FOREIGN)
        continue;
      if (!emit (self, text, next - text))
        return;
    }
}

/* The longest symbol that stands by itself at @text. It may hold spaces and commas. */
static gsize
match_whole (Scanner *self, const char *text)
{
  gsize best = 0;

  for (const char *end = text; *end && !is_space (text) && (gsize) (end - text) < self->longest;)
    {
      end = g_utf8_next_char (end);
      if (is_boundary (end) && find_symbol (self, text, end - text) != PS_FOREIGN)
        best = end - text;
    }
  return best;
}

/* For each offset in a stretch of run-together symbols, the number of ways to split the rest:
 * 0, 1, or 2 for more. */
static guint8 *
count_splits (Scanner *self, const char *text, gsize length)
{
  guint8 *ways = g_new0 (guint8, length + 1);

  ways[length] = 1;
  for (gsize i = length; i-- > 0;)
    for (gsize n = 1; (text[i] & 0xc0) != 0x80 && n <= MIN (self->longest, length - i); n++)
      if (ways[i + n] && find_symbol (self, text + i, n) != PS_FOREIGN)
        ways[i] = MIN (ways[i] + ways[i + n], 2);
  return ways;
}

/* *@stopped tells that the reader wants no more. */
static gboolean
scan_stretch (Scanner *self, const char *text, gsize length, gboolean *stopped, GError **error)
{
  g_autofree guint8 *ways = count_splits (self, text, length);

  if (ways[0] > 1)
    {
      g_autofree char *stretch = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, (gssize) length), 40));

      return ps_fail (error, PS_ERROR_AMBIGUOUS,
                      _ ("“%s” can be split into symbols in more than one way; put spaces between them"),
                      stretch);
    }
  for (gsize i = 0, n; i < length && !*stopped; i += n)
    {
      for (n = ways[0] ? 1 : length;
           ways[0] && !(ways[i + n] && find_symbol (self, text + i, n) != PS_FOREIGN);)
        n++;
      *stopped = !emit (self, text + i, n);
    }
  return TRUE;
}

static gboolean
scan_tokens (Scanner *self, const char *text, GError **error)
{
  g_autoptr (GString) quoted = g_string_new (NULL);
  gboolean stopped = FALSE;

  while (*text && !stopped)
    {
      const char *end = ps_read_quoted (text, quoted);
      gsize whole = match_whole (self, text);

      if (end && is_boundary (end) && find_symbol (self, quoted->str, quoted->len) != PS_FOREIGN)
        stopped = !emit (self, quoted->str, quoted->len);
      else if (whole > 0)
        {
          end = text + whole;
          stopped = !emit (self, text, whole);
        }
      else
        {
          for (end = text; !is_boundary (end);)
            end = g_utf8_next_char (end);
          if (end > text && !scan_stretch (self, text, end - text, &stopped, error))
            return FALSE;
        }
      text = *end ? g_utf8_next_char (end) : end;
    }
  return TRUE;
}

static gboolean
is_empty_word (Scanner *self, const char *text)
{
  const char *start = text + strspn (text, " \t");
  gsize length = strcspn (start, " \t");
  g_autofree char *token = length < 16 ? g_strndup (start, length) : NULL;

  if (token == NULL || start[length + strspn (start + length, " \t")] || !ps_label_means_epsilon (token))
    return FALSE;
  /* "eps" and "\e" may just as well be words of several symbols. */
  return !g_str_equal (token, "eps") && find_symbol (self, token, length) == PS_FOREIGN &&
         (*token != '\\' || self->ascii['\\'] == PS_FOREIGN);
}

gboolean
ps_word_scan (const PsNfa *nfa, const char *text, PsSymbolFunc func, gpointer data, GError **error)
{
  g_autofree char *normal = g_str_is_ascii (text) ? NULL : ps_text_normalize (text);
  g_autoptr (GString) scratch = g_string_new (NULL);
  Scanner scanner = { nfa, scratch, 0, { 0 }, func, data };

  for (guint c = 0; c < G_N_ELEMENTS (scanner.ascii); c++)
    scanner.ascii[c] = PS_FOREIGN;
  for (guint a = 0; a < nfa->n_symbols; a++)
    {
      scanner.longest = MAX (scanner.longest, strlen (nfa->symbols[a]));
      if (nfa->symbols[a][1] == '\0')
        scanner.ascii[nfa->symbols[a][0] & 0x7f] = a;
    }
  text = normal ? normal : text;
  if (is_empty_word (&scanner, text))
    return TRUE;
  if (!ps_alphabet_is_characters (nfa->symbols))
    return scan_tokens (&scanner, text, error);
  scan_characters (&scanner, text);
  return TRUE;
}

void
ps_verdict_clear (PsVerdict *self)
{
  g_clear_pointer (&self->foreign, g_free);
}

typedef struct
{
  const PsNfa *nfa;
  PsStateSet *current, *spare;
  guint position;
  PsVerdict *verdict;
} Judge;

static gboolean
judge_symbol (guint symbol, const char *text, gsize length, gpointer data)
{
  Judge *self = data;

  ps_state_set_step (&self->current, &self->spare, self->nfa, symbol);
  self->position++;
  if (symbol == PS_FOREIGN)
    *self->verdict = (PsVerdict){ FALSE, g_strndup (text, length), self->position };
  return symbol != PS_FOREIGN;
}

gboolean
ps_word_judge (const PsNfa *nfa, const char *text, PsVerdict *verdict, GError **error)
{
  g_autoptr (PsStateSet) first = ps_state_set_new (nfa);
  g_autoptr (PsStateSet) second = ps_state_set_new (nfa);
  Judge judge = { nfa, first, second, 0, verdict };

  *verdict = (PsVerdict){ 0 };
  ps_state_set_start (first, nfa);
  if (!ps_word_scan (nfa, text, judge_symbol, &judge, error))
    return FALSE;
  verdict->accepted = ps_nfa_any_accepting (nfa, judge.current->items, judge.current->n);
  return TRUE;
}

char *
ps_describe_foreign (const char *symbol, guint position)
{
  return g_strdup_printf (_ ("“%s” at position %u is not in the alphabet"), symbol, position);
}

char *
ps_word_format (char *const *alphabet, char *const *symbols)
{
  GString *text;

  if (ps_alphabet_is_characters (alphabet))
    return g_strjoinv ("", (char **) symbols);
  text = g_string_new (NULL);
  for (; *symbols; symbols++)
    {
      gboolean plain = TRUE;

      for (const char *at = *symbols; *at; at = g_utf8_next_char (at))
        plain = plain && !is_boundary (at) && *at != '"';
      g_string_append (text, text->len ? " " : "");
      if (plain)
        g_string_append (text, *symbols);
      else
        ps_append_quoted (text, *symbols);
    }
  return g_string_free (text, FALSE);
}

char *
ps_word_format_indices (const PsNfa *nfa, const GArray *symbols)
{
  g_autofree char **texts = g_new0 (char *, symbols->len + 1);

  for (guint i = 0; i < symbols->len; i++)
    texts[i] = nfa->symbols[ps_uints (symbols)[i]];
  return ps_word_format (nfa->symbols, texts);
}

const char *
ps_word_or_epsilon (const char *text)
{
  return *text ? text : ps_get_epsilon_sign ();
}
