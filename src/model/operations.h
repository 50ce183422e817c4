#pragma once

/* The one table of operations that yield an automaton. Menus and the command line both read it. */

#include "model/machine.h"

typedef enum
{
  PS_OPTION_PARTIAL = 1 << 0,
  PS_OPTION_ALL_SUBSETS = 1 << 1,
  PS_OPTION_PRODUCT = 1 << 2,
} PsOptions;

typedef struct
{
  const char *id;      /* the command, and the target of the window's action */
  const char *label;   /* for menus; this and the next two are to be translated */
  const char *summary; /* for --help */
  const char *title;   /* for the result; a %s for each operand's title */
  PsOptions options;   /* those that it takes */
  /* One of these is set. */
  PsResult *(*unary) (const PsNfa *nfa, PsBudget *budget, GError **error);
  PsResult *(*unary_with_options) (const PsNfa *nfa, PsOptions options, PsBudget *budget, GError **error);
  PsResult *(*binary) (const PsNfa *a, const PsNfa *b, PsBudget *budget, GError **error);
  /* Serves instead under PS_OPTION_PRODUCT. */
  PsResult *(*by_pairs) (const PsNfa *a, const PsNfa *b, PsBudget *budget, GError **error);
} PsOperation;

/* Ends with an entry that has no id. */
const PsOperation *ps_operations_get (void);
const PsOperation *ps_operation_find (const char *id);

PsMachine *ps_operation_run (const PsOperation *self, PsMachine *first, PsMachine *second, PsOptions options,
                             PsBudget *budget, GError **error);
