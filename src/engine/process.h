#pragma once

/* The first call of either program: sets up the locale and translations, and has a limit on file
 * size come as an error from write() instead of a signal. */
void ps_process_init (void);
