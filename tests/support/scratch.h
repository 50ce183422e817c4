/* A folder to work in, and a way to run programs there. */

#pragma once

#include <glib.h>

/* Makes a temporary folder the current one, and removes it at exit. */
void scratch_enter (void);

void scratch_write (const char *path, const char *text);
char *scratch_read (const char *path);

typedef struct
{
  int status; /* 128 and its number for a signal */
  char *out, *err;
} Outcome;

void outcome_clear (Outcome *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outcome, outcome_clear)

/* Runs a line of the test's own in sh, where "cli" stands for the powerset-cli under test. */
Outcome scratch_run (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* The same for a line that must succeed. Returns its standard output. */
char *scratch_output (const char *format, ...) G_GNUC_PRINTF (1, 2);
#define scratch_do(...) g_free (scratch_output (__VA_ARGS__))
