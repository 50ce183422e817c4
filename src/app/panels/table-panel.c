/* The transition table, which is also the canvas's twin for the keyboard and for screen readers. */

#include "app/kit/sheet.h"
#include "app/panels/panels.h"
#include "formats/tables.h"
#include "model/label.h"

enum
{
  COLUMN_INITIAL,
  COLUMN_ACCEPTING,
  COLUMN_NAME,
  FIRST_SYMBOL
};

struct _PsTablePanel
{
  PsPanel parent_instance;

  GtkWidget *scroller, *empty, *add_state, *symbols;
  PsSheet *sheet;
  PsMachine *machine; /* what the sheet shows */
  gboolean deterministic, wants_epsilon;
  GArray *lit; /* sorted ids */
};

G_DEFINE_FINAL_TYPE (PsTablePanel, ps_table_panel, PS_TYPE_PANEL)

/* NULL if it has been deleted since the last refresh. */
static const PsState *
get_state (PsTablePanel *self, guint row)
{
  return ps_automaton_get_state (ps_panel_get_automaton (self),
                                 ps_automaton_nth_state (ps_machine_get_source (self->machine), row - 1)->id);
}

static guint
get_symbol (PsTablePanel *self, guint column)
{
  return column - FIRST_SYMBOL < ps_machine_get_nfa (self->machine)->n_symbols ? column - FIRST_SYMBOL
                                                                               : PS_EPSILON;
}

static const char *
get_heading (PsTablePanel *self, guint column)
{
  return get_symbol (self, column) == PS_EPSILON
             ? ps_get_epsilon_sign ()
             : ps_machine_get_nfa (self->machine)->symbols[get_symbol (self, column)];
}

static char *
dup_target_names (PsTablePanel *self, guint row, guint column)
{
  const PsMove *end, *move = ps_nfa_find_moves (ps_machine_get_nfa (self->machine), row - 1,
                                                get_symbol (self, column), &end);
  GString *text = g_string_new (NULL);

  for (; move < end; move++)
    {
      const PsState *target = get_state (self, move->target + 1);

      g_string_append_printf (text, "%s%s", text->len ? ", " : "", target ? target->name : "");
    }
  return g_string_free (text, FALSE);
}

static void
describe_head (PsTablePanel *self, guint column, PsSheetCell *cell)
{
  const char *texts[] = { "→", "*", _ ("State") }, *spoken[] = { _ ("Initial"), _ ("Accepting"), NULL };

  cell->text = g_strdup (column < FIRST_SYMBOL ? texts[column] : get_heading (self, column));
  cell->spoken = g_strdup (column < FIRST_SYMBOL ? spoken[column] : NULL);
  cell->narrow = column < COLUMN_NAME;
}

static void
describe (gpointer owner, guint row, guint column, PsSheetCell *cell)
{
  PsTablePanel *self = owner;
  const PsState *state = row ? get_state (self, row) : NULL;
  g_autofree char *name = state ? ps_machine_dup_name (self->machine, row - 1) : NULL;
  gboolean chosen = state && ps_selection_contains (ps_panel_get_workspace (self)->selection, state->id);

  if (row == 0)
    describe_head (self, column, cell);
  if (state == NULL)
    return;
  cell->style = chosen ? "chosen" : NULL;
  if (column == COLUMN_INITIAL)
    {
      cell->text = g_strdup (state->initial ? "→" : "");
      cell->spoken = g_strdup_printf (state->initial ? _ ("%s is initial") : _ ("%s is not initial"), name);
    }
  else if (column == COLUMN_ACCEPTING)
    {
      cell->text = g_strdup (state->accepting ? "*" : "");
      cell->spoken =
          g_strdup_printf (state->accepting ? _ ("%s is accepting") : _ ("%s is not accepting"), name);
    }
  else if (column == COLUMN_NAME)
    {
      cell->text = g_strdup (name);
      cell->editable = g_strdup (state->name);
      cell->style = ps_uints_search (ps_uints (self->lit), self->lit->len, state->id) != PS_NONE ? "lit"
                    : chosen ? "name chosen"
                             : "name";
    }
  else
    {
      cell->text =
          ps_table_format_cell (self->machine, row - 1, get_symbol (self, column), self->deterministic);
      cell->spoken = g_strdup_printf (_ ("From %s on %s: %s"), name, get_heading (self, column), cell->text);
      cell->editable = dup_target_names (self, row, column);
    }
}

/* A name that no state has makes a new state. */
static gboolean
set_targets (PsTablePanel *self, guint from, guint column, const char *text)
{
  PsAutomaton *automaton = ps_panel_get_automaton (self);
  g_autoptr (GPtrArray) unknown = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) targets = ps_automaton_parse_states (automaton, text, unknown, &error);
  char *symbol[] = { get_symbol (self, column) == PS_EPSILON ? NULL : (char *) get_heading (self, column),
                     NULL };

  if (targets == NULL)
    {
      ps_say (self, error->message);
      return FALSE;
    }
  ps_automaton_begin (automaton);
  for (guint i = 0; i < unknown->len; i++)
    {
      ps_uints_add (targets, ps_automaton_add_state (automaton, ps_automaton_find_next_room (automaton)));
      ps_automaton_rename (automaton, ps_uints (targets)[targets->len - 1], unknown->pdata[i]);
    }
  ps_automaton_set_targets (automaton, from, symbol[0], targets);
  /* A column stays when its last move goes. */
  if (symbol[0] && ps_alphabet_find (ps_automaton_get_nfa (automaton)->symbols,
                                     ps_automaton_get_nfa (automaton)->n_symbols, symbol[0]) == PS_NONE)
    ps_automaton_declare (automaton, symbol);
  ps_automaton_commit (automaton);
  return TRUE;
}

static gboolean
edit (gpointer owner, guint row, guint column, const char *text)
{
  PsTablePanel *self = owner;
  const PsState *state = get_state (self, row);
  g_autofree char *stripped = g_strstrip (g_strdup (text));
  g_autofree char *before = column >= FIRST_SYMBOL ? dup_target_names (self, row, column) : NULL;

  if (state && column == COLUMN_NAME)
    ps_automaton_rename (ps_panel_get_automaton (self), state->id, stripped);
  else if (state && g_strcmp0 (before, stripped) != 0 && !set_targets (self, state->id, column, stripped))
    return FALSE;
  ps_panel_catch_up (self);
  return TRUE;
}

static void
activate (gpointer owner, guint row, guint column)
{
  g_autoptr (GArray) ids = ps_uints_new ();

  if (get_state (owner, row))
    ps_uints_add (ids, get_state (owner, row)->id);
  (column == COLUMN_INITIAL ? ps_automaton_toggle_initial
                            : ps_automaton_toggle_accepting) (ps_panel_get_automaton (owner), ids);
}

static void
visit (gpointer owner, guint row, guint column)
{
  guint id = get_state (owner, row) ? get_state (owner, row)->id : 0;

  ps_selection_set_single (ps_panel_get_workspace (owner)->selection, id);
  ps_view_reveal (ps_panel_get_view (owner), id);
}

static void
remove_state (gpointer owner, guint row)
{
  guint id = get_state (owner, row) ? get_state (owner, row)->id : 0;

  ps_automaton_remove (ps_panel_get_automaton (owner), &id, id != 0);
}

static void
reload (PsTablePanel *self)
{
  const PsNfa *nfa = ps_machine_get_nfa (self->machine);

  g_clear_pointer (&self->lit, g_array_unref);
  self->lit = ps_player_dup_lit (ps_panel_get_workspace (self)->player);
  ps_uints_make_set (self->lit);
  ps_sheet_reload (self->sheet, nfa->n_states + 1,
                   FIRST_SYMBOL + nfa->n_symbols + (nfa->has_epsilon || self->wants_epsilon));
}

static void
refresh (PsPanel *panel)
{
  PsTablePanel *self = PS_TABLE_PANEL (panel);
  const PsNfa *nfa = ps_automaton_get_nfa (ps_panel_get_automaton (self));

  g_clear_pointer (&self->machine, ps_machine_unref);
  self->machine = ps_machine_new_for_display (ps_panel_get_automaton (self));
  self->deterministic = ps_nfa_is_deterministic (nfa);
  gtk_widget_set_visible (self->scroller, nfa->n_states > 0);
  gtk_widget_set_visible (self->empty, nfa->n_states == 0);
  reload (self);
}

static void
on_marks_changed (PsTablePanel *self)
{
  if (self->machine && gtk_widget_get_mapped (GTK_WIDGET (self)))
    reload (self);
}

static void
on_selection_changed (PsTablePanel *self)
{
  PsAutomaton *automaton = ps_panel_get_automaton (self);
  guint id = ps_selection_get_single (ps_panel_get_workspace (self)->selection);
  const PsArrow *arrow = ps_automaton_get_arrow (automaton, id);
  guint index = ps_automaton_get_index (automaton, PS_ITEM_STATE, arrow ? arrow->from : id);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  ps_panel_catch_up (self);
  on_marks_changed (self);
  if (index != PS_NONE && self->machine && index < ps_machine_get_nfa (self->machine)->n_states)
    ps_sheet_go_to (self->sheet, index + 1, G_MAXUINT);
}

static void
on_add_state (PsTablePanel *self)
{
  PsAutomaton *automaton = ps_panel_get_automaton (self);
  guint id = ps_automaton_add_state (automaton, ps_automaton_find_next_room (automaton));

  ps_selection_set_single (ps_panel_get_workspace (self)->selection, id);
  ps_view_reveal (ps_panel_get_view (self), id);
}

static void
on_add_symbols (PsTablePanel *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->symbols));
  g_auto (PsLabel) label = { 0 };
  g_autoptr (GError) error = NULL;

  if (*text == '\0')
    return;
  if (!ps_label_parse (&label, text, NULL, &error))
    {
      ps_say (self, error->message);
      return;
    }
  self->wants_epsilon = self->wants_epsilon || label.epsilon;
  ps_automaton_declare (ps_panel_get_automaton (self), label.symbols);
  gtk_editable_set_text (GTK_EDITABLE (self->symbols), "");
  ps_panel_queue_refresh (self);
}

static void
bind_workspace (PsPanel *panel)
{
  ps_on (ps_panel_get_workspace (panel)->selection, "changed", on_selection_changed, panel);
  ps_on (ps_panel_get_workspace (panel)->player, "changed", on_marks_changed, panel);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PS_TABLE_PANEL (widget)->sheet)) ||
         gtk_widget_grab_focus (PS_TABLE_PANEL (widget)->add_state);
}

static void
ps_table_panel_finalize (GObject *object)
{
  g_clear_pointer (&PS_TABLE_PANEL (object)->machine, ps_machine_unref);
  g_clear_pointer (&PS_TABLE_PANEL (object)->lit, g_array_unref);
  G_OBJECT_CLASS (ps_table_panel_parent_class)->finalize (object);
}

static void
ps_table_panel_class_init (PsTablePanelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_table_panel_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = grab_focus;
  PS_PANEL_CLASS (klass)->bind = bind_workspace;
  PS_PANEL_CLASS (klass)->refresh = refresh;
  g_type_ensure (PS_TYPE_SHEET);
  PS_TEMPLATE ("table-panel");
  PS_CHILD (PsTablePanel, scroller);
  PS_CHILD (PsTablePanel, sheet);
  PS_CHILD (PsTablePanel, empty);
  PS_CHILD (PsTablePanel, add_state);
  PS_CHILD (PsTablePanel, symbols);
}

static void
ps_table_panel_init (PsTablePanel *self)
{
  static const PsSheetSource source = { describe, edit, activate, visit, remove_state };

  gtk_widget_init_template (GTK_WIDGET (self));
  ps_sheet_set_source (self->sheet, &source, self);
  ps_on (self->add_state, "clicked", on_add_state, self);
  ps_on (self->symbols, "activate", on_add_symbols, self);
}
