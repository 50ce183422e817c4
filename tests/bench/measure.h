#pragma once

#include <glib.h>

typedef struct
{
  double cpu, wall; /* seconds */
  double peak;      /* MiB */
  char out[400];    /* the end of its standard output */
} Cost;

/* Runs a command with no shell, where "cli" stands for the powerset-cli under test, and returns the least of @n_runs. */
Cost measure_command (guint n_runs, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Wall-clock seconds. */
double measure_now (void);

gboolean is_installed (const char *program);
