/* The time until the editor's window is painted, beside an empty libadwaita window's, and its work at rest. */
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <adwaita.h>
#include <time.h>

#include "measure.h"

#define N_RUNS 15

static void
show_empty_window (GtkApplication *application)
{
  GtkWindow *window = GTK_WINDOW (adw_application_window_new (application));

  gtk_window_set_default_size (window, 1200, 760);
  gtk_window_present (window);
}

static int
be_the_empty_window (void)
{
  g_autoptr (AdwApplication) application =
      adw_application_new ("org.powerset.Empty", G_APPLICATION_DEFAULT_FLAGS);

  g_signal_connect (application, "activate", G_CALLBACK (show_empty_window), NULL);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}

/* The bare screen is black, and both windows are nearly white there. */
static void
wait_for_pixel (Display *display, gboolean light)
{
  for (gboolean seen = !light; seen != light; g_usleep (1000))
    {
      XImage *image = XGetImage (display, DefaultRootWindow (display), 300, 300, 1, 1, AllPlanes, ZPixmap);

      seen = (XGetPixel (image, 0, 0) & 0xff) > 0xc0;
      XDestroyImage (image);
    }
}

static double
read_cpu_time (GSubprocess *process)
{
  struct timespec time = { 0 };
  clockid_t clock;

  g_assert_cmpint (
      clock_getcpuclockid ((pid_t) g_ascii_strtoll (g_subprocess_get_identifier (process), NULL, 10), &clock),
      ==, 0);
  clock_gettime (clock, &time);
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

static double
time_start (Display *display, const char *program, const char *argument, gboolean watch_rest)
{
  double start = measure_now (), time;
  g_autoptr (GSubprocess) process = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, argument, NULL);

  wait_for_pixel (display, TRUE);
  time = measure_now () - start;
  if (watch_rest)
    {
      sleep (3);
      start = read_cpu_time (process);
      sleep (5);
      printf ("CPU time in 5 s at rest: %.1f ms\n", 1000 * (read_cpu_time (process) - start));
    }
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  wait_for_pixel (display, FALSE);
  return time;
}

int
main (int argc, char **argv)
{
  Display *display = argc > 1 ? NULL : XOpenDisplay (NULL);
  double ours = G_MAXDOUBLE, empty = G_MAXDOUBLE;

  if (display == NULL)
    return be_the_empty_window ();
  for (guint i = 0; i < N_RUNS; i++)
    {
      empty = fmin (empty, time_start (display, argv[0], "--empty", FALSE));
      ours = fmin (ours, time_start (display, g_getenv ("POWERSET_EDITOR"), NULL, i == 0));
    }
  printf ("The editor is on screen after %.0f ms, an empty window after %.0f ms: %.2f×\n", 1000 * ours,
          1000 * empty, ours / empty);
  XCloseDisplay (display);
  return 0;
}
