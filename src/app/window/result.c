#include "app/window/result.h"

#include "app/kit/prompts.h"
#include "app/window/export-job.h"
#include "app/window/link.h"
#include "figure/layout.h"
#include "model/glance.h"

/* The user is asked before more states than this are drawn. */
#define MANY_STATES 256

typedef struct
{
  PsBudget budget;
  PsWindow *window;
  const PsOperation *operation;
  PsOptions options;
  PsMachine *first;
  PsOperand operand;
  char *title;
  PsMachine *result;
  PsAutomaton *drawing;
} Operating;

static void
clear_operating (gpointer data)
{
  Operating *self = data;

  g_clear_pointer (&self->first, ps_machine_unref);
  ps_operand_clear (&self->operand);
  g_clear_pointer (&self->title, g_free);
  g_clear_pointer (&self->result, ps_machine_unref);
  g_clear_object (&self->drawing);
}

static void
free_operating (gpointer data)
{
  clear_operating (data);
  g_free (data);
}

static Operating
steal (Operating *self)
{
  Operating taken = *self;

  *self = (Operating){ 0 };
  return taken;
}

PsWindow *
ps_window_open_result (GtkApplication *application, PsAutomaton *drawing, const char *title)
{
  g_autoptr (GPtrArray) windows = ps_window_list (application);
  PsWindow *window = windows->len ? ps_window_get_blank (windows->pdata[0]) : ps_window_new (application);
  PsDetails details = *ps_automaton_get_details (drawing);

  details.title = title;
  ps_automaton_put (drawing, &details);
  ps_document_adopt (ps_window_get_document (window), drawing);
  ps_window_show_all (window);
  return window;
}

static gboolean
lay_out (gpointer data, GCancellable *cancellable, GError **error)
{
  Operating *self = data;

  self->drawing = ps_machine_dup_automaton (self->result, error);
  return self->drawing && ps_layout (self->drawing, cancellable, error);
}

static void
show (gpointer source, gpointer data, const GError *error)
{
  Operating *self = data;
  const char *id = self->operation ? self->operation->id : "";
  g_autofree char *merges = NULL;
  PsWindow *window;

  if (error != NULL)
    {
      ps_alert (source, _ ("Could Not Draw the Result"), error->message);
      return;
    }
  window = ps_window_open_result (gtk_window_get_application (source), self->drawing, self->title);
  merges = g_str_equal (id, "minimize") ? ps_describe_merges (self->result) : NULL;
  if (merges || g_str_equal (id, "determinize"))
    ps_link_windows (source, ps_machine_get_nfa (self->first), window, self->result);
  if (merges || self->operand.warnings)
    ps_window_show_outcome (window, merges ? merges : self->operand.warnings);
}

static void
on_answer (gpointer data, const char *response)
{
  static const PsJob job = { lay_out, show, clear_operating, sizeof (Operating) };
  Operating *self = data;

  if (g_str_equal (response, "save"))
    ps_window_export_to_file (
        self->window,
        &(PsExport){ ps_export_kind_find (ps_machine_get_nfa (self->result)->n_states > PS_MAX_WINDOW_STATES
                                              ? "att"
                                              : "automaton"),
                     ps_machine_ref (self->result) });
  if (g_str_equal (response, "draw"))
    {
      Operating taken = steal (self);

      ps_notice_run (ps_window_get_notices (taken.window), _ ("Laying out…"), &job, taken.window, &taken, -1);
    }
}

static gboolean
compute (gpointer data, GCancellable *cancellable, GError **error)
{
  Operating *self = data;

  self->budget.cancellable = cancellable;
  if (self->operand.name && !ps_operand_resolve (&self->operand, &self->budget, error))
    return FALSE;
  self->result = self->operation ? ps_operation_run (self->operation, self->first, self->operand.machine,
                                                     self->options, &self->budget, error)
                                 : ps_machine_ref (self->operand.machine);
  return self->result != NULL;
}

static void
weigh (gpointer window, gpointer data, const GError *error)
{
  guint n = error ? 0 : ps_machine_get_nfa (((Operating *) data)->result)->n_states;
  PsResponse cancel = { "cancel", _ ("_Cancel") }, save = { "save", _ ("_Save to a File…") },
             draw = { "draw", _ ("_Draw It") };
  g_autofree char *heading =
      g_strdup_printf (ngettext ("The Result Has %u State", "The Result Has %u States", n), n);
  Operating taken;

  if (error != NULL)
    ps_alert (window, _ ("Could Not Finish"), error->message);
  else if (n <= MANY_STATES)
    on_answer (data, "draw");
  else
    {
      taken = steal (data);
      ps_ask (window, heading,
              n > PS_MAX_DRAWN_STATES
                  ? _ ("That is too many to draw, but it can be written to a file.")
                  : _ ("Drawing that many takes a few seconds, and the picture will be hard to read."),
              n > PS_MAX_DRAWN_STATES ? (PsResponse[]){ cancel, save, { NULL } }
                                      : (PsResponse[]){ cancel, save, draw, { NULL } },
              on_answer, g_memdup2 (&taken, sizeof taken), free_operating);
    }
}

void
ps_window_operate (PsWindow *window, const PsOperation *operation, PsOptions options,
                   const PsOperand *operand)
{
  static const PsJob job = { compute, weigh, clear_operating, sizeof (Operating) };
  g_autoptr (PsAutomaton) copy = ps_automaton_copy (ps_window_get_automaton (window));
  g_autofree char *name = ps_document_dup_name (ps_window_get_document (window));
  Operating self = { PS_BUDGET_INIT,
                     window,
                     operation,
                     options,
                     ps_machine_new (copy),
                     operand ? *operand : (PsOperand){ NULL } };

  self.title = operation ? g_strdup_printf (_ (operation->title), name, self.operand.name)
                         : g_strdup (self.operand.name);
  ps_notice_run (ps_window_get_notices (window), _ ("Working…"), &job, window, &self,
                 G_STRUCT_OFFSET (Operating, budget));
}
