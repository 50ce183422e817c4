#include "model/glance.h"

#include "engine/language.h"
#include "model/label.h"
#include "model/word.h"

char *
ps_describe_language (const PsNfa *nfa, PsBudget *budget)
{
  PsLanguageKind kind = ps_language_classify (nfa);
  g_autofree char *count = kind == PS_LANGUAGE_FINITE ? ps_language_count (nfa, budget, NULL) : NULL;

  if (count != NULL)
    return g_strdup_printf (ngettext ("The language is finite: %s word", "The language is finite: %s words",
                                      strlen (count) < 9 ? g_ascii_strtoull (count, NULL, 10) : 1000),
                            count);
  return g_strdup (kind == PS_LANGUAGE_EMPTY ? _("The language is empty")
                                             : kind == PS_LANGUAGE_FINITE
                   ? _("The language is finite")
                   : _("The language is infinite"));
}

char *
ps_describe_word (char *const *alphabet, char *const *word)
{
  g_autofree char *text = ps_word_format (alphabet, word);

  return *word ? g_strdup_printf (_("“%s”"), text)
               : g_strdup_printf (_("the empty word %s"), ps_get_epsilon_sign ());
}

char *
ps_describe_relation (const PsComparison *comparison, const char *first, const char *second)
{
  if (comparison->word == NULL)
    return g_strdup (_("They accept exactly the same words."));
  if (comparison->opposite != NULL)
    return g_strdup (_("Neither language contains the other."));
  return g_strdup_printf (_("The language of %s lies strictly inside that of %s."),
                             comparison->first_accepts ? second : first,
                             comparison->first_accepts ? first : second);
}
