#include "measure.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

double
measure_now (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

static double
to_seconds (struct timeval time)
{
  return (double) time.tv_sec + (double) time.tv_usec / G_USEC_PER_SEC;
}

static Cost
run_once (char **argv)
{
  int out = open ("stdout", O_RDWR | O_CREAT | O_TRUNC, 0600), status = 0;
  double start = measure_now ();
  g_autoptr (GError) error = NULL;
  struct rusage usage;
  Cost cost = { 0 };
  GPid child;

  g_spawn_async_with_fds (NULL, argv, NULL,
                          G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_LEAVE_DESCRIPTORS_OPEN,
                          NULL, NULL, &child, -1, out, -1, &error);
  g_assert_no_error (error);
  wait4 (child, &status, 0, &usage);
  cost.wall = measure_now () - start;
  cost.cpu = to_seconds (usage.ru_utime) + to_seconds (usage.ru_stime);
  cost.peak = (double) usage.ru_maxrss / 1024;
  g_assert_true (WIFEXITED (status) && WEXITSTATUS (status) < 2);
  g_assert_cmpint (pread (out, cost.out, sizeof cost.out - 1,
                          MAX (lseek (out, 0, SEEK_END) - (off_t) sizeof cost.out + 1, 0)),
                   >=, 0);
  close (out);
  return cost;
}

Cost
measure_command (guint n_runs, const char *format, ...)
{
  g_autofree char *line = NULL;
  g_auto (GStrv) argv = NULL;
  Cost best = { G_MAXDOUBLE, G_MAXDOUBLE };
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  if (g_str_equal (argv[0], "cli"))
    {
      g_free (argv[0]);
      argv[0] = g_strdup (g_getenv ("POWERSET_CLI"));
    }
  for (guint i = 0; i < n_runs; i++)
    {
      Cost cost = run_once (argv);

      cost.cpu = MIN (cost.cpu, best.cpu);
      cost.wall = MIN (cost.wall, best.wall);
      best = cost;
    }
  return best;
}

gboolean
is_installed (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  return path != NULL;
}
