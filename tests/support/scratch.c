#include "scratch.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

static char *folder;

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) dir = g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      remove_tree (child);
    }
  g_remove (path);
}

static void
leave (void)
{
  remove_tree (folder);
}

void
scratch_enter (void)
{
  folder = g_dir_make_tmp ("powerset-test-XXXXXX", NULL);
  g_assert_cmpint (g_chdir (folder), ==, 0);
  g_assert_cmpint (atexit (leave), ==, 0);
}

void
scratch_write (const char *path, const char *text)
{
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

char *
scratch_read (const char *path)
{
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, NULL);
  return text;
}

void
outcome_clear (Outcome *self)
{
  g_clear_pointer (&self->out, g_free);
  g_clear_pointer (&self->err, g_free);
}

static Outcome
run_line (const char *line)
{
  g_autofree char *script = g_strconcat ("cli () { \"$POWERSET_CLI\" \"$@\"; }; ", line, NULL);
  g_autoptr (GError) error = NULL;
  Outcome outcome = { 0 };
  int status;

  g_spawn_sync (NULL, (char *[]){ "/bin/sh", "-c", script, NULL }, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                &outcome.out, &outcome.err, &status, &error);
  g_assert_no_error (error);
  outcome.status = WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
  return outcome;
}

#define FORMAT_LINE(line)                                                                                    \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    va_list arguments;                                                                                       \
    va_start (arguments, format);                                                                            \
    (line) = g_strdup_vprintf (format, arguments);                                                           \
    va_end (arguments);                                                                                      \
  }                                                                                                          \
  G_STMT_END

Outcome
scratch_run (const char *format, ...)
{
  g_autofree char *line = NULL;

  FORMAT_LINE (line);
  return run_line (line);
}

char *
scratch_output (const char *format, ...)
{
  g_autofree char *line = NULL;
  g_auto (Outcome) outcome = { 0 };

  FORMAT_LINE (line);
  outcome = run_line (line);
  if (outcome.status != 0)
    g_error ("“%s” ended with status %d:\n%s%s", line, outcome.status, outcome.out, outcome.err);
  return g_steal_pointer (&outcome.out);
}
