#include "model/history.h"

struct PsHistory
{
  GPtrArray *steps;
  GArray *versions; /* after each step */
  guint n_done;
  guint last_version;
  GArray *open;
  GHashTable *open_indices; /* from ids to places in the open step, plus one */
};

static void
clear_revision (gpointer data)
{
  PsRevision *revision = data;

  ps_item_unref (revision->before);
  ps_item_unref (revision->after);
}

static GArray *
new_step (void)
{
  GArray *step = g_array_new (FALSE, FALSE, sizeof (PsRevision));

  g_array_set_clear_func (step, clear_revision);
  return step;
}

PsHistory *
ps_history_new (void)
{
  PsHistory *self = g_new0 (PsHistory, 1);

  self->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  self->versions = ps_uints_new ();
  self->open = new_step ();
  self->open_indices = g_hash_table_new (NULL, NULL);
  return self;
}

void
ps_history_free (PsHistory *self)
{
  g_ptr_array_unref (self->steps);
  g_array_unref (self->versions);
  g_array_unref (self->open);
  g_hash_table_unref (self->open_indices);
  g_free (self);
}

void
ps_history_record (PsHistory *self, const PsItem *before, const PsItem *after)
{
  gpointer id = GUINT_TO_POINTER ((before ? before : after)->id);
  guint index = GPOINTER_TO_UINT (g_hash_table_lookup (self->open_indices, id));
  PsRevision *revision;

  if (index == 0)
    {
      PsRevision first = { ps_item_ref (before), NULL };

      index = g_array_append_val (self->open, first)->len;
      g_hash_table_insert (self->open_indices, id, GUINT_TO_POINTER (index));
    }
  revision = &g_array_index (self->open, PsRevision, index - 1);
  ps_item_unref (revision->after);
  revision->after = ps_item_ref (after);
}

GArray *
ps_history_abandon (PsHistory *self)
{
  GArray *step = self->open;

  self->open = new_step ();
  g_hash_table_remove_all (self->open_indices);
  return step;
}

gboolean
ps_history_commit (PsHistory *self)
{
  g_autoptr (GArray) step = ps_history_abandon (self);
  PsChanges changes = 0;

  PS_FOREACH (PsRevision, revision, step)
    changes |= ps_item_compare (revision->before, revision->after);
  if (changes == 0)
    return FALSE;
  g_ptr_array_set_size (self->steps, (int) self->n_done);
  g_array_set_size (self->versions, self->n_done++);
  g_ptr_array_add (self->steps, g_steal_pointer (&step));
  ps_uints_add (self->versions, ++self->last_version);
  return TRUE;
}

gboolean
ps_history_can_undo (const PsHistory *self)
{
  return self->n_done > 0;
}

gboolean
ps_history_can_redo (const PsHistory *self)
{
  return self->n_done < self->steps->len;
}

const GArray *
ps_history_undo (PsHistory *self)
{
  return self->steps->pdata[--self->n_done];
}

const GArray *
ps_history_redo (PsHistory *self)
{
  return self->steps->pdata[self->n_done++];
}

guint
ps_history_get_version (const PsHistory *self)
{
  return self->n_done ? ps_uints (self->versions)[self->n_done - 1] : 0;
}
