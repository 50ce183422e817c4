#include "app/kit/prompts.h"

#include "formats/formats.h"

#define MAX_BODY 1500

typedef struct
{
  PsAnswerFunc func;
  gpointer data;
  GDestroyNotify destroy;
} Question;

static void
on_response (AdwMessageDialog *dialog, const char *response, Question *question)
{
  PsAnswerFunc func = question->func;

  question->func = NULL;
  /* The answer may destroy the parent, and GTK 4.8 would leave a closed dialog pointing at it. */
  gtk_window_set_transient_for (GTK_WINDOW (dialog), NULL);
  if (func != NULL)
    func (question->data, response);
}

static void
free_question (gpointer data)
{
  g_autofree Question *question = data;

  if (question->destroy != NULL)
    question->destroy (question->data);
}

static void
forget_question (AdwMessageDialog *dialog)
{
  ((Question *) g_object_get_data (G_OBJECT (dialog), "question"))->func = NULL;
}

static AdwMessageDialog *
new_dialog (gpointer parent, const char *heading, const char *body, const PsResponse *responses,
            PsAnswerFunc func, gpointer data, GDestroyNotify destroy)
{
  g_autofree char *brief = g_utf8_make_valid (body, (gssize) MIN (strlen (body), MAX_BODY));
  GtkRoot *window = gtk_widget_get_root (parent);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (window), heading, brief));
  Question *question = g_memdup2 (&(Question){ func, data, destroy }, sizeof (Question));

  adw_message_dialog_set_close_response (dialog, responses->id);
  for (; responses->id; responses++)
    {
      adw_message_dialog_add_response (dialog, responses->id, responses->label);
      adw_message_dialog_set_response_appearance (dialog, responses->id, responses->appearance);
      adw_message_dialog_set_default_response (dialog, responses->id);
    }
  g_object_set_data_full (G_OBJECT (dialog), "question", question, free_question);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response), question);
  g_signal_connect_object (window, "unrealize", G_CALLBACK (forget_question), dialog, G_CONNECT_SWAPPED);
  gtk_window_set_title (GTK_WINDOW (dialog), heading);
  return dialog;
}

void
ps_ask (gpointer parent, const char *heading, const char *body, const PsResponse *responses,
        PsAnswerFunc func, gpointer data, GDestroyNotify destroy)
{
  gtk_window_present (GTK_WINDOW (new_dialog (parent, heading, body, responses, func, data, destroy)));
}

AdwMessageDialog *
ps_form_new (gpointer parent, const char *heading, GtkBuilder *builder, const PsResponse *responses,
             PsAnswerFunc func)
{
  AdwMessageDialog *dialog = new_dialog (parent, heading, "", responses, func, builder, g_object_unref);

  adw_message_dialog_set_extra_child (dialog, GTK_WIDGET (gtk_builder_get_object (builder, "content")));
  return dialog;
}

void
ps_alert (gpointer parent, const char *heading, const char *body)
{
  ps_ask (parent, heading, body, (PsResponse[]){ { "close", _ ("_Close") }, { NULL } }, NULL, NULL, NULL);
}

typedef struct
{
  GtkFileChooserNative *chooser;
  GtkWidget *parent;
  PsChosenFunc func;
} Choice;

static void
free_choice (gpointer data)
{
  g_autofree Choice *choice = data;

  g_signal_handlers_disconnect_by_data (choice->chooser, choice);
  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (choice->chooser));
  g_object_unref (choice->chooser);
}

static void
on_chosen (GtkFileChooser *chooser, int response, Choice *choice)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  Choice kept = *choice;

  g_object_set_data (G_OBJECT (kept.parent), "choice", NULL);
  if (gtk_widget_get_realized (kept.parent))
    kept.func (kept.parent, file);
}

/* Nothing else holds a native dialog, so the parent does. */
static GtkFileChooser *
new_chooser (gpointer parent, const char *title, GtkFileChooserAction action, PsChosenFunc func)
{
  Choice *choice = g_new (Choice, 1);

  *choice = (Choice){ gtk_file_chooser_native_new (
                          title, GTK_WINDOW (gtk_widget_get_root (parent)), action,
                          action == GTK_FILE_CHOOSER_ACTION_SAVE ? _ ("_Save") : _ ("_Open"), _ ("_Cancel")),
                      parent, func };
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (choice->chooser), TRUE);
  g_signal_connect (choice->chooser, "response", G_CALLBACK (on_chosen), choice);
  g_object_set_data_full (parent, "choice", choice, free_choice);
  return GTK_FILE_CHOOSER (choice->chooser);
}

static void
add_filters (GtkFileChooser *chooser)
{
  g_autoptr (GtkFileFilter) automata = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (automata, _ ("Automata"));
  for (const PsFormat *format = ps_formats_get (); format->id; format++)
    for (guint i = 0; format->read && format->extensions[i]; i++)
      gtk_file_filter_add_suffix (automata, format->extensions[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, automata);
  gtk_file_chooser_add_filter (chooser, all);
}

void
ps_choose_to_open (gpointer parent, const char *title, gboolean automata, PsChosenFunc func)
{
  GtkFileChooser *chooser = new_chooser (parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, func);

  if (automata)
    add_filters (chooser);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
ps_choose_to_save (gpointer parent, const char *title, GFile *folder, const char *name, PsChosenFunc func)
{
  GtkFileChooser *chooser = new_chooser (parent, title, GTK_FILE_CHOOSER_ACTION_SAVE, func);

  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  gtk_file_chooser_set_current_name (chooser, name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
