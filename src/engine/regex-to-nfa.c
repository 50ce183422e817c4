/* Each part of the expression is built onward from a state, and ends in a state that is either
 * given or made as needed. No move ever enters the state a part starts from or leaves a given end,
 * so the choices of a union can share both. That takes far fewer ε-moves than Thompson's
 * construction, and is linear in the expression with its counts written out. */

#include "engine/builder.h"
#include "engine/regex.h"

typedef struct
{
  PsBuilder *builder;
  PsBudget *budget;
  GError *error;
} Compiler;

static guint build (Compiler *self, const PsRegex *regex, guint from, guint to);

static guint
ensure_state (Compiler *self, guint state)
{
  return state == PS_NONE ? ps_builder_add_state (self->builder, FALSE, FALSE) : state;
}

static guint
link_states (Compiler *self, guint from, guint to)
{
  if (to == PS_NONE)
    return from;
  if (from != to)
    ps_builder_add_move (self->builder, from, PS_EPSILON, to);
  return to;
}

static guint
build_repeat (Compiler *self, const PsRegex *regex, guint from, guint to)
{
  const PsRegex *part = regex->parts->pdata[0];
  gboolean open = regex->max == PS_NONE;
  guint n_copies = open ? MAX (regex->min, 1) - 1 : regex->max, hub;

  if (!open && regex->min < regex->max)
    to = ensure_state (self, to);
  for (guint i = 0; i < n_copies && !self->error; i++)
    {
      if (i >= regex->min)
        link_states (self, from, to);
      from = build (self, part, from, !open && i + 1 == n_copies ? to : PS_NONE);
    }
  if (!open)
    return link_states (self, from, to);
  hub = link_states (self, from, ensure_state (self, PS_NONE));
  if (regex->min == 0)
    return link_states (self, build (self, part, hub, hub), to);
  from = build (self, part, hub, ensure_state (self, PS_NONE));
  link_states (self, from, hub);
  return link_states (self, from, to);
}

static guint
build (Compiler *self, const PsRegex *regex, guint from, guint to)
{
  if (self->error || !ps_builder_check (self->builder, self->budget, &self->error))
    return from;
  if (regex->kind == PS_REGEX_REPEAT)
    return build_repeat (self, regex, from, to);
  if (regex->kind == PS_REGEX_CONCAT)
    {
      for (guint i = 0; i < regex->parts->len; i++)
        from = build (self, regex->parts->pdata[i], from, i + 1 == regex->parts->len ? to : PS_NONE);
      return from;
    }
  to = ensure_state (self, to);
  if (regex->kind == PS_REGEX_EPSILON)
    link_states (self, from, to);
  if (regex->kind == PS_REGEX_SYMBOL)
    ps_builder_add_move (self->builder, from, ps_builder_add_symbol (self->builder, regex->symbol), to);
  for (guint i = 0; regex->kind == PS_REGEX_UNION && i < regex->parts->len; i++)
    build (self, regex->parts->pdata[i], from, to);
  return to;
}

/* A lower bound on the work, so that ((a{1000}){1000}){1000} is refused before it is begun. */
static double
count_copies (const PsRegex *regex)
{
  double n = regex->parts == NULL;

  for (guint i = 0; regex->parts && i < regex->parts->len; i++)
    {
      double part = count_copies (regex->parts->pdata[i]);

      n = regex->kind == PS_REGEX_UNION ? MAX (n, part) : n + part;
    }
  return regex->kind == PS_REGEX_REPEAT ? n * MAX (regex->max == PS_NONE ? regex->min : regex->max, 1) : n;
}

PsNfa *
ps_regex_to_nfa (const PsRegex *self, char *const *alphabet, PsBudget *budget, GError **error)
{
  g_autoptr (PsBuilder) builder = ps_builder_new (alphabet);
  Compiler compiler = { builder, budget, NULL };
  double n_copies = count_copies (self);

  if (!ps_budget_check (budget, (guint64) MIN (n_copies, 1e18), 0, error))
    return NULL;
  ps_builder_set_accepting (
      builder, build (&compiler, self, ps_builder_add_state (builder, TRUE, FALSE), PS_NONE), TRUE);
  if (compiler.error != NULL)
    {
      g_propagate_error (error, compiler.error);
      return NULL;
    }
  return ps_builder_check (builder, budget, error) ? ps_builder_finish (g_steal_pointer (&builder)) : NULL;
}
