#include "engine/regex.h"

static PsRegex *
new_regex (PsRegexKind kind, GPtrArray *parts)
{
  PsRegex *self = g_atomic_rc_box_new0 (PsRegex);

  self->kind = kind;
  self->parts = parts;
  self->length = parts == NULL;
  for (guint i = 0; parts && i < parts->len; i++)
    {
      const PsRegex *part = parts->pdata[i];

      self->length += part->length;
      self->depth = MAX (self->depth, part->depth + 1);
      self->hash = self->hash * 31 + part->hash;
    }
  self->hash = self->hash * 7 + kind;
  return self;
}

PsRegex *
ps_regex_new_leaf (PsRegexKind kind, const char *symbol)
{
  PsRegex *self = new_regex (kind, NULL);

  /* Even in normal text, a range can span characters that are not. */
  self->symbol =
      symbol && !g_str_is_ascii (symbol) ? g_utf8_normalize (symbol, -1, G_NORMALIZE_NFC) : g_strdup (symbol);
  self->hash += symbol ? g_str_hash (self->symbol) : 0;
  return self;
}

GPtrArray *
ps_regex_parts_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ps_regex_unref);
}

PsRegex *
ps_regex_new_list (PsRegexKind kind, GPtrArray *parts)
{
  PsRegex *self;

  if (parts->len > 1)
    return new_regex (kind, parts);
  self = parts->len ? ps_regex_ref (parts->pdata[0])
                    : ps_regex_new_leaf (kind == PS_REGEX_UNION ? PS_REGEX_NOTHING : PS_REGEX_EPSILON, NULL);
  g_ptr_array_unref (parts);
  return self;
}

PsRegex *
ps_regex_new_repeat (const PsRegex *part, guint min, guint max)
{
  GPtrArray *parts = ps_regex_parts_new ();
  PsRegex *self;

  g_ptr_array_add (parts, ps_regex_ref (part));
  self = new_regex (PS_REGEX_REPEAT, parts);
  self->min = min;
  self->max = max;
  return self;
}

PsRegex *
ps_regex_ref (const PsRegex *self)
{
  return g_atomic_rc_box_acquire ((PsRegex *) self);
}

static void
clear_regex (gpointer data)
{
  PsRegex *self = data;

  g_free (self->symbol);
  g_clear_pointer (&self->parts, g_ptr_array_unref);
}

void
ps_regex_unref (PsRegex *self)
{
  g_atomic_rc_box_release_full (self, clear_regex);
}

gboolean
ps_regex_equal (const PsRegex *a, const PsRegex *b)
{
  if (a == b)
    return TRUE;
  if (a->hash != b->hash || a->kind != b->kind || a->min != b->min || a->max != b->max)
    return FALSE;
  if (a->parts == NULL)
    return g_strcmp0 (a->symbol, b->symbol) == 0;
  if (a->parts->len != b->parts->len)
    return FALSE;
  for (guint i = 0; i < a->parts->len; i++)
    if (!ps_regex_equal (a->parts->pdata[i], b->parts->pdata[i]))
      return FALSE;
  return TRUE;
}
