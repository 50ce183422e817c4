#include "engine/compare.h"
#include "engine/determinize.h"
#include "engine/regex.h"
#include "support/oracle.h"

static PsBudget budget = PS_BUDGET_INIT;

static PsNfa *
compile (const char *text, PsSyntax syntax)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsRegex) regex = ps_regex_parse (text, syntax, (char *[]){ "a", "b", "c", NULL }, NULL, &error);

  g_assert_no_error (error);
  return ps_regex_to_nfa (regex, NULL, &budget, NULL);
}

static void
check_round_trip (const PsNfa *nfa)
{
  g_autoptr (PsRegex) regex = ps_regex_from_nfa (nfa, &budget, NULL);

  for (PsSyntax syntax = PS_SYNTAX_TEXTBOOK; syntax <= PS_SYNTAX_POSIX; syntax++)
    {
      g_autofree char *text = ps_regex_format (regex, syntax);
      g_autoptr (PsNfa) back = compile (text, syntax);
      g_autoptr (PsComparison) comparison = ps_compare (nfa, back, FALSE, &budget, NULL);

      if (comparison->word != NULL)
        g_error ("%s has another language", text);
    }
}

static void
test_round_trip (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  g_autoptr (PsNfa) awkward = oracle_parse ("0-*,+,(,\\,\",λ,∅,.,coin,^,$,[->1 1-|,?,·->0 *1");

  check_round_trip (awkward);
  for (guint i = 0; i < 4000; i++)
    {
      g_autoptr (PsNfa) nfa =
          i % 2 ? oracle_random (rand, 7) : oracle_tiny (g_rand_int_range (rand, 0, ORACLE_N_TINY));

      check_round_trip (nfa);
    }
}

static void
append_random (GString *text, GRand *rand, guint depth)
{
  static const char *const atoms[] = { "a", "b", "c", "[ab]", "[^a]", ".", "()" };
  static const char *const closers[] = { ")", ")", ")*", ")+", ")?", "){2}", "){0,2}", "){2,}", "){0}" };

  if (depth == 0)
    {
      g_string_append (text, atoms[g_rand_int_range (rand, 0, G_N_ELEMENTS (atoms))]);
      return;
    }
  g_string_append_c (text, '(');
  for (int i = g_rand_int_range (rand, 0, 3); i >= 0; i--)
    {
      append_random (text, rand, g_rand_int_range (rand, 0, (int) depth));
      if (i > 0 && g_rand_boolean (rand))
        g_string_append_c (text, '|');
    }
  g_string_append (text, closers[g_rand_int_range (rand, 0, G_N_ELEMENTS (closers))]);
}

static void
test_against_pcre (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (9);
  g_auto (GStrv) words = oracle_words ("abc", 4);

  for (guint i = 0; i < 1000; i++)
    {
      g_autoptr (GString) text = g_string_new ("^");
      g_autoptr (GRegex) reference = NULL;
      g_autoptr (PsNfa) nfa = NULL;

      append_random (text, rand, 3);
      g_string_append_c (text, '$');
      reference = g_regex_new (text->str, 0, 0, NULL);
      nfa = compile (text->str, PS_SYNTAX_POSIX);
      for (char **word = words; *word; word++)
        if (oracle_accepts (nfa, *word) != g_regex_match (reference, *word, 0, NULL))
          g_error ("%s is wrong on “%s”", text->str, *word);
    }
}

static void
assert_expression (const char *automaton, PsSyntax syntax, const char *expected)
{
  g_autoptr (PsNfa) nfa = oracle_parse (automaton);
  g_autoptr (PsRegex) regex = ps_regex_from_nfa (nfa, &budget, NULL);
  g_autofree char *text = ps_regex_format (regex, syntax);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_short_expressions (void)
{
  assert_expression ("0-a->0 *0", PS_SYNTAX_TEXTBOOK, "a*");
  assert_expression ("0-a->0", PS_SYNTAX_TEXTBOOK, "∅");
  assert_expression ("*0", PS_SYNTAX_TEXTBOOK, "ε");
  assert_expression ("0-0,1->0 0-0->1 1-1->2 *2", PS_SYNTAX_TEXTBOOK, "(0+1)*01");
  assert_expression ("0-b->0 0-a->1 1-b->1 1-a->0 *0", PS_SYNTAX_TEXTBOOK, "(b+ab*a)*");
  assert_expression ("0-0->0 0-1->1 1-1->0 1-0->2 2-0->1 2-1->2 *0", PS_SYNTAX_TEXTBOOK, "(0+1(01*0)*1)*");
  assert_expression ("0-a,b,c,d->1 1-a,b,c,d->1 1-x->2 *1 *2", PS_SYNTAX_POSIX, "[a-d]+x?");
}

static void
test_two_meanings_of_plus (void)
{
  static const char *const readings[] = { "(a ∪ b·a)*·b·a", "(a⁺·b·a)*·b·a" };

  for (PsSyntax syntax = PS_SYNTAX_TEXTBOOK; syntax <= PS_SYNTAX_POSIX; syntax++)
    {
      g_autoptr (PsRegex) regex = ps_regex_parse ("(a+ba)*ba", syntax, NULL, NULL, NULL);
      g_autofree char *reading = ps_regex_explain (regex);
      g_autoptr (PsNfa) nfa = ps_regex_to_nfa (regex, NULL, &budget, NULL);

      g_assert_cmpstr (reading, ==, readings[syntax]);
      g_assert_cmpint (oracle_accepts (nfa, "aba"), ==, syntax == PS_SYNTAX_TEXTBOOK);
    }
}

static void
assert_fault (const char *text, PsSyntax syntax, guint expected)
{
  g_autoptr (GError) error = NULL;
  guint column = 0;

  g_assert_null (ps_regex_parse (text, syntax, NULL, &column, &error));
  g_assert_nonnull (error);
  g_assert_cmpuint (column, ==, expected);
}

static void
test_errors (void)
{
  g_autofree char *deep = g_strnfill (50000, '(');
  g_autofree char *stars = g_strnfill (50000, '*');

  assert_fault ("ε(ab", PS_SYNTAX_TEXTBOOK, 2);
  assert_fault ("ab)", PS_SYNTAX_TEXTBOOK, 3);
  assert_fault ("a+", PS_SYNTAX_TEXTBOOK, 3);
  assert_fault ("a+*", PS_SYNTAX_TEXTBOOK, 3);
  assert_fault ("", PS_SYNTAX_TEXTBOOK, 1);
  assert_fault ("ab?", PS_SYNTAX_TEXTBOOK, 3);
  assert_fault ("aΣ", PS_SYNTAX_TEXTBOOK, 2);
  assert_fault ("a[z-a]", PS_SYNTAX_POSIX, 3);
  assert_fault ("a{3,2}", PS_SYNTAX_POSIX, 2);
  assert_fault ("a[b", PS_SYNTAX_POSIX, 2);
  assert_fault (deep, PS_SYNTAX_TEXTBOOK, PS_MAX_NESTING + 1);
  stars[0] = 'a';
  assert_fault (stars, PS_SYNTAX_POSIX, PS_MAX_REGEX_DEPTH + 2);
}

static void
test_huge_is_refused (void)
{
  g_autoptr (PsRegex) counted = ps_regex_parse ("((a{1000}){1000}){1000}", PS_SYNTAX_POSIX, NULL, NULL, NULL);
  g_autoptr (GString) text = g_string_new ("*0");
  g_autoptr (GError) error = NULL;
  g_autoptr (PsNfa) multiples = NULL;

  g_assert_null (ps_regex_to_nfa (counted, NULL, &budget, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
  g_clear_error (&error);
  for (guint i = 0; i < 61 * 5; i++)
    g_string_append_printf (text, " %u-%u->%u", i / 5, i % 5, i % 61);
  multiples = oracle_parse (text->str);
  g_assert_null (ps_regex_from_nfa (multiples, &budget, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/regex/round-trip", test_round_trip);
  g_test_add_func ("/regex/against-pcre", test_against_pcre);
  g_test_add_func ("/regex/short-expressions", test_short_expressions);
  g_test_add_func ("/regex/two-meanings-of-plus", test_two_meanings_of_plus);
  g_test_add_func ("/regex/errors", test_errors);
  g_test_add_func ("/regex/huge-is-refused", test_huge_is_refused);
  return g_test_run ();
}
