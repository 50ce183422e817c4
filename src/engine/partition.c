#include "engine/partition.h"

#include "engine/budget.h"

PsPartition *
ps_partition_new (const guint8 *included, guint bound)
{
  g_autoptr (PsPartition) self = g_new0 (PsPartition, 1);
  guint n = 0;

  self->elements = g_try_new (guint, bound + 1);
  self->places = g_try_new (PsPlace, bound + 1);
  self->blocks = g_try_new (PsBlock, bound + 1);
  self->touched = g_try_new (guint, bound + 1);
  if (!self->elements || !self->places || !self->blocks || !self->touched)
    return NULL;
  ps_advise_random_access (self->elements, bound * sizeof (guint));
  ps_advise_random_access (self->places, bound * sizeof (PsPlace));
  ps_advise_random_access (self->blocks, bound * sizeof (PsBlock));
  for (guint i = 0; i < bound; i++)
    {
      self->places[i] = (PsPlace){ included[i] ? 0 : PS_NONE, n };
      if (included[i])
        self->elements[n++] = i;
    }
  self->blocks[0] = (PsBlock){ 0, n, 0 };
  self->n_blocks = n > 0;
  return g_steal_pointer (&self);
}

void
ps_partition_free (PsPartition *self)
{
  g_free (self->elements);
  g_free (self->places);
  g_free (self->blocks);
  g_free (self->touched);
  g_free (self);
}

void
ps_partition_split (PsPartition *self)
{
  while (self->n_touched > 0)
    {
      PsBlock *block = &self->blocks[self->touched[--self->n_touched]], *part = &self->blocks[self->n_blocks];
      guint middle = block->first + block->n_marked;

      block->n_marked = 0;
      if (middle == block->end)
        continue;
      if (middle - block->first <= block->end - middle)
        {
          *part = (PsBlock){ block->first, middle, 0 };
          block->first = middle;
        }
      else
        {
          *part = (PsBlock){ middle, block->end, 0 };
          block->end = middle;
        }
      for (guint i = part->first; i < part->end; i++)
        self->places[self->elements[i]].block = self->n_blocks;
      self->n_blocks++;
    }
}
