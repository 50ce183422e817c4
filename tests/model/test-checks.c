#include "model/checks.h"
#include "support/expect.h"
#include "support/sample.h"

static char *
list_titles (PsAutomaton *automaton)
{
  g_autoptr (GPtrArray) findings = ps_checks_run (automaton);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    g_string_append_printf (text, "%s%s", i ? "; " : "", ((PsFinding *) findings->pdata[i])->title);
  return g_string_free (text, FALSE);
}

static void
test_kinds (void)
{
  static const char *const cases[][3] = {
    { "0-a->0 *0", "DFA", "exactly one move" },
    { "0-a->1 +b *1", "Incomplete DFA; 3 missing moves", "Deterministic, incomplete" },
    { SAMPLE_ENDS_IN_01, "NFA", "q₀ has more than one move on 0." },
    { ">0 >1 0-a->1 *1", "NFA", "exactly one initial state" },
    { "0-ε->1 *1", "ε-NFA", "q₀ can move without reading" },
    { "0-a->0", "DFA; No accepting state", "exactly one move" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsAutomaton) automaton = sample_automaton (cases[i][0]);
      g_autoptr (GPtrArray) findings = ps_checks_run (automaton);

      expect_text (list_titles (automaton), cases[i][1]);
      expect_contains (((PsFinding *) findings->pdata[0])->detail, cases[i][2]);
    }
}

static void
test_missing_moves_are_listed (void)
{
  g_autoptr (PsAutomaton) automaton = sample_automaton ("0-a->1 +b *1");
  g_autoptr (GPtrArray) findings = ps_checks_run (automaton);

  expect_contains (((PsFinding *) findings->pdata[1])->detail, "δ(q₀, b), δ(q₁, a), δ(q₁, b)");
}

static const PsFinding *
find_fix (GPtrArray *findings, PsFix fix)
{
  for (guint i = 0; i < findings->len; i++)
    if (((PsFinding *) findings->pdata[i])->fix == fix)
      return findings->pdata[i];
  return NULL;
}

static void
try_fix (PsAutomaton *automaton, PsFix fix, const char *accepted, const char *rejected)
{
  g_autoptr (GPtrArray) before = ps_checks_run (automaton);
  g_autoptr (GPtrArray) after = NULL;
  g_autofree char *saved = sample_save (automaton);

  ps_automaton_start_history (automaton);
  g_assert_nonnull (find_fix (before, fix));
  ps_finding_fix (find_fix (before, fix), automaton);
  after = ps_checks_run (automaton);
  g_assert_null (find_fix (after, fix));
  expect_verdicts (ps_automaton_get_nfa (automaton), accepted, rejected);
  ps_automaton_undo (automaton);
  expect_text (sample_save (automaton), saved);
}

static void
test_fixes (void)
{
  static const struct
  {
    const char *automaton;
    PsFix fix;
    const char *accepted, *rejected;
  } cases[] = {
    { "0-a->1 +b *1", PS_FIX_ADD_TRAP, "a", "b|aa" },
    { "0-a->1 2-a->1 *1", PS_FIX_DELETE, "a", "" },
    { "0-a->1 0-a->2 *1", PS_FIX_DELETE, "a", "aa" },
    { "0-ab->1 1-a,b->1 *1", PS_FIX_SPLIT_SYMBOLS, "a|b", "ε" },
    { "0-λ->1 1-a->1 *1", PS_FIX_MAKE_EPSILON, "|a", "b" },
  };
  g_autoptr (PsAutomaton) startless = sample_automaton ("0-a->1 *1");
  PsState first = *ps_automaton_nth_state (startless, 0);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsAutomaton) automaton = sample_automaton (cases[i].automaton);

      try_fix (automaton, cases[i].fix, cases[i].accepted, cases[i].rejected);
    }
  first.initial = FALSE;
  ps_automaton_put (startless, &first);
  try_fix (startless, PS_FIX_MAKE_INITIAL, "a", "ε");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/checks/kinds", test_kinds);
  g_test_add_func ("/checks/missing-moves-are-listed", test_missing_moves_are_listed);
  g_test_add_func ("/checks/fixes", test_fixes);
  return g_test_run ();
}
