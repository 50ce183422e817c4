#include "app/kit/notice.h"

#include "app/kit/kit.h"

#define PROGRESS_INTERVAL 200

struct _PsNotice
{
  AdwBin parent_instance;

  GtkWidget *spinner, *icon, *label, *count, *buttons, *close;
  GCancellable *job;
  PsBudget *budget;
  guint timer;
};

G_DEFINE_FINAL_TYPE (PsNotice, ps_notice, ADW_TYPE_BIN)

static void
ps_notice_dispose (GObject *object)
{
  PsNotice *self = PS_NOTICE (object);

  ps_job_cancel (&self->job);
  g_clear_handle_id (&self->timer, g_source_remove);
  G_OBJECT_CLASS (ps_notice_parent_class)->dispose (object);
}

static void
ps_notice_class_init (PsNoticeClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ps_notice_dispose;
  PS_TEMPLATE ("notice");
  PS_CHILD (PsNotice, spinner);
  PS_CHILD (PsNotice, icon);
  PS_CHILD (PsNotice, label);
  PS_CHILD (PsNotice, count);
  PS_CHILD (PsNotice, buttons);
  PS_CHILD (PsNotice, close);
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_ALERT);
}

static void
withdraw (PsNotice *self)
{
  GtkRoot *root = ps_holds_focus (self) ? gtk_widget_get_root (GTK_WIDGET (self)) : NULL;

  ps_job_cancel (&self->job);
  g_clear_handle_id (&self->timer, g_source_remove);
  /* Left to itself, GTK 4.8 loses the keys that come before it has found a new focus. */
  if (root != NULL)
    {
      gtk_root_set_focus (root, NULL);
      gtk_widget_activate_action (GTK_WIDGET (root), "win.focus-canvas", NULL);
    }
  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self))), GTK_WIDGET (self));
}

static void
ps_notice_init (PsNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_on (self->close, "clicked", withdraw, self);
}

PsNotice *
ps_notice_find (GtkBox *box, const char *id)
{
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (box)); child;
       child = gtk_widget_get_next_sibling (child))
    if (g_str_equal (gtk_widget_get_name (child), id))
      return PS_NOTICE (child);
  return NULL;
}

void
ps_notice_withdraw (GtkBox *box, const char *id)
{
  if (ps_notice_find (box, id))
    withdraw (ps_notice_find (box, id));
}

static PsNotice *
add_notice (GtkBox *box, const char *id, const char *text)
{
  PsNotice *self = g_object_new (PS_TYPE_NOTICE, "name", id, NULL);

  gtk_label_set_text (GTK_LABEL (self->label), text);
  ps_set_accessible_name (self, text);
  gtk_box_append (box, GTK_WIDGET (self));
  return self;
}

PsNotice *
ps_notice_show (GtkBox *box, const char *id, const char *text)
{
  ps_notice_withdraw (box, id);
  return add_notice (box, id, text);
}

void
ps_notice_add_button (PsNotice *self, const char *label, const char *action, const char *target)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  if (target != NULL)
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_box_append (GTK_BOX (self->buttons), button);
}

static gboolean
show_progress (gpointer data)
{
  PsNotice *self = data;
  guint n = self->budget ? g_atomic_int_get (&self->budget->progress) : 0;
  g_autofree char *count = n > 0 ? g_strdup_printf (ngettext ("%u state", "%u states", n), n) : NULL;

  gtk_label_set_text (GTK_LABEL (self->count), count ? count : "");
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  return G_SOURCE_CONTINUE;
}

/* A job within the job that the notice runs. */
typedef struct
{
  const PsJob *job;
  gpointer owner;
  gpointer data;
} Errand;

static gboolean
run_errand (gpointer data, GCancellable *cancellable, GError **error)
{
  Errand *errand = data;

  return errand->job->work (errand->data, cancellable, error);
}

static void
finish_errand (gpointer owner, gpointer data, const GError *error)
{
  Errand *errand = data;
  gboolean wanted = gtk_widget_get_realized (GTK_WIDGET (gtk_widget_get_root (owner)));

  withdraw (owner);
  if (wanted)
    errand->job->done (errand->owner, errand->data, error);
}

static void
clear_errand (gpointer data)
{
  Errand *errand = data;

  errand->job->clear (errand->data);
  g_free (errand->data);
}

void
ps_notice_run (GtkBox *box, const char *text, const PsJob *job, gpointer owner, gconstpointer data,
               gssize budget_offset)
{
  static const PsJob wrapper = { run_errand, finish_errand, clear_errand, sizeof (Errand) };
  PsNotice *self = add_notice (box, "progress", text);
  Errand errand = { job, owner, g_memdup2 (data, job->size) };

  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  gtk_widget_set_visible (self->icon, FALSE);
  gtk_widget_set_visible (self->spinner, TRUE);
  gtk_button_set_label (GTK_BUTTON (self->close), _ ("Cancel"));
  gtk_widget_set_tooltip_text (self->close, NULL);
  gtk_widget_remove_css_class (self->close, "flat");
  ps_set_accessible_name (self->close, _ ("Cancel"));
  self->budget = budget_offset >= 0 ? G_STRUCT_MEMBER_P (errand.data, budget_offset) : NULL;
  self->timer = g_timeout_add (PROGRESS_INTERVAL, show_progress, self);
  ps_job_start (&wrapper, &self->job, self, &errand);
}
