/* The document's test words, with a fresh verdict on each after every edit. */

#include "app/kit/job.h"
#include "app/kit/prompts.h"
#include "app/kit/sheet.h"
#include "app/panels/panels.h"
#include "formats/decode.h"
#include "formats/files.h"
#include "formats/word-list.h"
#include "model/test-words.h"
#include "model/word.h"

enum
{
  COLUMN_RESULT,
  COLUMN_WORD,
  COLUMN_EXPECTED,
  COLUMN_REMOVE,
  N_COLUMNS
};

typedef enum
{
  PENDING,
  PASSED,
  FAILED
} Outcome;

struct _PsTestsPanel
{
  PsPanel parent_instance;

  GtkWidget *summary, *scroller, *empty, *entry, *load, *accept, *reject;
  PsSheet *sheet;
  GArray *words; /* PsTestWord */
  guint8 *outcomes;
  GCancellable *judging, *loading;
};

G_DEFINE_FINAL_TYPE (PsTestsPanel, ps_tests_panel, PS_TYPE_PANEL)

static const PsTestWord *
get_word (PsTestsPanel *self, guint row)
{
  return &g_array_index (self->words, PsTestWord, row - 1);
}

static void
describe (gpointer owner, guint row, guint column, PsSheetCell *cell)
{
  PsTestsPanel *self = owner;
  const char *heads[] = { "", _ ("Word"), _ ("Should"), "" }, *marks[] = { "…", "✓", "✗" },
             *styles[] = { "faint", "success", "error name" };
  const char *outcomes[] = { _ ("Not checked yet"), _ ("Passes"), _ ("Fails") };
  Outcome outcome = row && self->outcomes ? self->outcomes[row - 1] : PENDING;

  if (row == 0)
    *cell = (PsSheetCell){ g_strdup (heads[column]),
                           g_strdup (column == COLUMN_RESULT   ? _ ("Result")
                                     : column == COLUMN_REMOVE ? _ ("Remove")
                                                               : NULL),
                           .narrow = column != COLUMN_WORD };
  else if (column == COLUMN_RESULT)
    *cell = (PsSheetCell){ g_strdup (marks[outcome]), g_strdup (outcomes[outcome]), NULL, styles[outcome] };
  else if (column == COLUMN_WORD)
    *cell = (PsSheetCell){ ps_shorten (ps_word_or_epsilon (get_word (self, row)->text), 60),
                           .style = outcome == FAILED ? styles[FAILED] : NULL };
  else if (column == COLUMN_EXPECTED)
    cell->text = g_strdup (get_word (self, row)->accept ? _ ("accept") : _ ("reject"));
  else
    *cell = (PsSheetCell){ g_strdup ("✕"), g_strdup (_ ("Remove")), NULL, "faint" };
}

static void
remove_word (gpointer owner, guint row)
{
  ps_automaton_remove_test_word (ps_panel_get_automaton (owner), get_word (owner, row)->text,
                                 get_word (owner, row)->accept);
  ps_panel_catch_up (owner);
}

static void
activate (gpointer owner, guint row, guint column)
{
  const PsTestWord *word = get_word (owner, row);

  if (column == COLUMN_REMOVE)
    remove_word (owner, row);
  else if (column == COLUMN_EXPECTED)
    ps_automaton_add_test_words (ps_panel_get_automaton (owner), (char *[]){ word->text, NULL },
                                 !word->accept);
  else
    gtk_widget_activate_action (owner, "win.run-word", "s", word->text);
}

typedef struct
{
  PsNfa *nfa;
  GArray *words;
  guint8 *outcomes;
  guint n_failed;
} Judging;

static gboolean
judge (gpointer data, GCancellable *cancellable, GError **error)
{
  Judging *judging = data;

  judging->outcomes = g_new0 (guint8, judging->words->len + 1);
  for (guint i = 0; i < judging->words->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      const PsTestWord *word = &g_array_index (judging->words, PsTestWord, i);
      g_auto (PsVerdict) verdict = { 0 };

      judging->outcomes[i] =
          ps_word_judge (judging->nfa, word->text, &verdict, NULL) && verdict.accepted == word->accept
              ? PASSED
              : FAILED;
      judging->n_failed += judging->outcomes[i] == FAILED;
    }
  return TRUE;
}

static void
show_outcomes (gpointer owner, gpointer data, const GError *error)
{
  PsTestsPanel *self = owner;
  guint n = self->words->len, n_failed = ((Judging *) data)->n_failed;
  g_autofree char *summary =
      n_failed
          ? g_strdup_printf (ngettext ("%u test of %u fails", "%u tests of %u fail", n_failed), n_failed, n)
          : g_strdup_printf (ngettext ("%u test passes", "All %u tests pass", n), n);

  self->outcomes = g_steal_pointer (&((Judging *) data)->outcomes);
  gtk_label_set_text (GTK_LABEL (self->summary), summary);
  ps_set_css_class (self->summary, "error", n_failed > 0);
  ps_set_css_class (self->summary, "success", n_failed == 0);
  ps_sheet_reload (self->sheet, n + 1, N_COLUMNS);
}

static void
clear_judging (gpointer data)
{
  Judging *judging = data;

  ps_nfa_unref (judging->nfa);
  g_array_unref (judging->words);
  g_free (judging->outcomes);
}

static void
refresh (PsPanel *panel)
{
  static const PsJob job = { judge, show_outcomes, clear_judging, sizeof (Judging) };
  PsTestsPanel *self = PS_TESTS_PANEL (panel);

  g_clear_pointer (&self->words, g_array_unref);
  g_clear_pointer (&self->outcomes, g_free);
  self->words = ps_automaton_dup_test_words (ps_panel_get_automaton (self));
  if (self->words->len == 0 && ps_holds_focus (self->sheet))
    gtk_widget_grab_focus (self->entry);
  gtk_widget_set_visible (self->summary, self->words->len > 0);
  gtk_widget_set_visible (self->scroller, self->words->len > 0);
  gtk_widget_set_visible (self->empty, self->words->len == 0);
  ps_sheet_reload (self->sheet, self->words->len + 1, N_COLUMNS);
  ps_job_start (&job, &self->judging, self,
                &(Judging){ ps_nfa_ref (ps_automaton_get_nfa (ps_panel_get_automaton (self))),
                            g_array_ref (self->words) });
}

static void
add_typed (PsTestsPanel *self, gboolean accept)
{
  ps_automaton_add_test_words (
      ps_panel_get_automaton (self),
      (char *[]){ (char *) gtk_editable_get_text (GTK_EDITABLE (self->entry)), NULL }, accept);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
}

static void
on_accept (PsTestsPanel *self)
{
  add_typed (self, TRUE);
}

static void
on_reject (PsTestsPanel *self)
{
  add_typed (self, FALSE);
}

static gboolean
on_key (PsTestsPanel *self, guint key, guint code, GdkModifierType modifiers)
{
  if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) || !(modifiers & GDK_SHIFT_MASK))
    return GDK_EVENT_PROPAGATE;
  on_reject (self);
  return GDK_EVENT_STOP;
}

static void
on_list_sorted (gpointer self, const char *response)
{
  if (!g_str_equal (response, "cancel"))
    ps_automaton_add_test_words (ps_panel_get_automaton (self), g_object_get_data (self, "list"),
                                 g_str_equal (response, "accept"));
}

static void
offer_list (PsTestsPanel *self, char *text)
{
  g_autoptr (GPtrArray) words =
      ps_word_list_split (text, ps_automaton_get_nfa (ps_panel_get_automaton (self)));
  g_autofree char *heading =
      g_strdup_printf (ngettext ("Add %u Word?", "Add %u Words?", words->len), words->len);

  if (words->len == 0)
    {
      ps_say (self, _ ("The list has no words"));
      return;
    }
  g_ptr_array_add (words, NULL);
  g_object_set_data_full (G_OBJECT (self), "list", g_strdupv ((char **) words->pdata),
                          (GDestroyNotify) g_strfreev);
  ps_ask (self, heading, _ ("Each line is one word."),
          (PsResponse[]){ { "cancel", _ ("_Cancel") },
                          { "reject", _ ("Should Reject") },
                          { "accept", _ ("Should Accept") },
                          { NULL } },
          on_list_sorted, self, NULL);
}

static void
on_insert_text (PsTestsPanel *self, const char *text, int length, gpointer position, GtkEditable *editable)
{
  g_autofree char *pasted =
      g_strdelimit (length < 0 ? g_strdup (text) : g_strndup (text, length), "\r", '\n');

  if (!strchr (pasted, '\n') && strlen (pasted) < PS_MAX_ENTRY_BYTES)
    return;
  g_signal_stop_emission_by_name (editable, "insert-text");
  offer_list (self, pasted);
}

typedef struct
{
  GFile *file;
  char *text;
} Listing;

static gboolean
read_list (gpointer data, GCancellable *cancellable, GError **error)
{
  Listing *listing = data;
  g_autoptr (GBytes) bytes = ps_file_read (listing->file, cancellable, error);
  g_autoptr (PsReader) reader = ps_reader_new (PS_LABELS_UNDECIDED);

  listing->text = bytes ? ps_decode (reader, bytes, error) : NULL;
  return listing->text != NULL;
}

static void
take_list (gpointer owner, gpointer data, const GError *error)
{
  if (error != NULL)
    ps_alert (owner, _ ("Could Not Load the Words"), error->message);
  else
    offer_list (owner, ((Listing *) data)->text);
}

static void
clear_listing (gpointer data)
{
  g_object_unref (((Listing *) data)->file);
  g_free (((Listing *) data)->text);
}

static void
on_list_chosen (gpointer self, GFile *file)
{
  static const PsJob job = { read_list, take_list, clear_listing, sizeof (Listing) };

  if (file != NULL)
    ps_job_start (&job, &PS_TESTS_PANEL (self)->loading, self, &(Listing){ g_object_ref (file) });
}

static void
on_load (PsTestsPanel *self)
{
  ps_choose_to_open (self, _ ("Load a List of Words"), FALSE, on_list_chosen);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PS_TESTS_PANEL (widget)->entry);
}

static void
ps_tests_panel_dispose (GObject *object)
{
  PsTestsPanel *self = PS_TESTS_PANEL (object);

  ps_job_cancel (&self->judging);
  ps_job_cancel (&self->loading);
  G_OBJECT_CLASS (ps_tests_panel_parent_class)->dispose (object);
  g_clear_pointer (&self->words, g_array_unref);
  g_clear_pointer (&self->outcomes, g_free);
}

static void
ps_tests_panel_class_init (PsTestsPanelClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ps_tests_panel_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = grab_focus;
  PS_PANEL_CLASS (klass)->refresh = refresh;
  g_type_ensure (PS_TYPE_SHEET);
  PS_TEMPLATE ("tests-panel");
  PS_CHILD (PsTestsPanel, summary);
  PS_CHILD (PsTestsPanel, scroller);
  PS_CHILD (PsTestsPanel, sheet);
  PS_CHILD (PsTestsPanel, empty);
  PS_CHILD (PsTestsPanel, entry);
  PS_CHILD (PsTestsPanel, load);
  PS_CHILD (PsTestsPanel, accept);
  PS_CHILD (PsTestsPanel, reject);
}

static void
ps_tests_panel_init (PsTestsPanel *self)
{
  static const PsSheetSource source = { describe, .activate = activate, .remove = remove_word };

  gtk_widget_init_template (GTK_WIDGET (self));
  ps_sheet_set_source (self->sheet, &source, self);
  ps_on (self->entry, "activate", on_accept, self);
  ps_on (self->accept, "clicked", on_accept, self);
  ps_on (self->reject, "clicked", on_reject, self);
  ps_on (self->load, "clicked", on_load, self);
  ps_on (ps_control (self->entry, gtk_event_controller_key_new ()), "key-pressed", on_key, self);
  ps_on (gtk_editable_get_delegate (GTK_EDITABLE (self->entry)), "insert-text", on_insert_text, self);
}
