#include "figure/graphviz.h"

#include <glib/gstdio.h>

static void
append_graph (GString *text, const PsNfa *nfa, const char *engine)
{
  g_string_append_printf (
      text, "strict digraph { layout=%s rankdir=LR splines=none overlap=true node [shape=point width=0.7]\n",
      engine);
  for (guint q = 0; q < nfa->n_states; q++)
    g_string_append_printf (text, "%u\n", q);
  for (guint q = 0; q < nfa->n_states; q++)
    for (guint m = nfa->first[q]; m < nfa->first[q + 1]; m++)
      if (nfa->moves[m].target != q)
        g_string_append_printf (text, "%u->%u\n", q, nfa->moves[m].target);
  g_string_append (text, "}\n");
}

typedef struct
{
  GBytes *output;
  gboolean done;
} Reply;

static void
on_reply (GObject *child, GAsyncResult *result, gpointer data)
{
  Reply *reply = data;

  g_subprocess_communicate_finish (G_SUBPROCESS (child), result, &reply->output, NULL, NULL);
  reply->done = TRUE;
}

static gboolean
on_deadline (gpointer stop)
{
  g_cancellable_cancel (stop);
  return G_SOURCE_REMOVE;
}

static gboolean
on_cancelled (GCancellable *cancellable, gpointer stop)
{
  return on_deadline (stop);
}

static GBytes *
run_child (const char *path, double seconds, GCancellable *cancellable)
{
  g_autoptr (GSubprocess) child = g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "dot", "-Tplain", path, NULL);
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GSource) deadline = g_timeout_source_new ((guint) (seconds * 1000));
  g_autoptr (GSource) cancellation = g_cancellable_source_new (cancellable);
  Reply reply = { NULL, FALSE };

  if (child == NULL)
    return NULL;
  g_source_set_callback (deadline, on_deadline, stop, NULL);
  g_source_set_callback (cancellation, G_SOURCE_FUNC (on_cancelled), stop, NULL);
  g_source_attach (deadline, context);
  g_source_attach (cancellation, context);
  g_main_context_push_thread_default (context);
  g_subprocess_communicate_async (child, NULL, stop, on_reply, &reply);
  while (!reply.done)
    g_main_context_iteration (context, TRUE);
  g_main_context_pop_thread_default (context);
  g_source_destroy (deadline);
  g_source_destroy (cancellation);
  g_subprocess_force_exit (child);
  g_subprocess_wait (child, NULL, NULL);
  while (g_main_context_iteration (context, FALSE))
    continue;
  return reply.output;
}

/* A line "node ID X Y …" for each state, with y upwards, and "stop" after each graph. */
static void
read_positions (char *text, guint n_states, GPtrArray *placements)
{
  g_autofree PsPoint *points = g_new0 (PsPoint, n_states);
  guint n_read = 0;

  for (char *line = text; line; line = strchr (line, '\n'), line += line != NULL)
    {
      if (strncmp (line, "node ", 5) == 0)
        {
          guint64 q = g_ascii_strtoull (line + 5, &line, 10);
          double x = g_ascii_strtod (line, &line), y = g_ascii_strtod (line, &line);

          if (q < n_states && isfinite (x) && isfinite (y))
            {
              points[q] = (PsPoint){ x, -y };
              n_read++;
            }
        }
      else if (strncmp (line, "stop", 4) == 0)
        {
          if (n_read == n_states)
            g_ptr_array_add (placements, g_memdup2 (points, n_states * sizeof (PsPoint)));
          n_read = 0;
        }
    }
}

GPtrArray *
ps_graphviz_place (const PsNfa *nfa, const char *const *engines, double seconds, GCancellable *cancellable)
{
  GPtrArray *placements = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) graphs = g_string_new (NULL);
  g_autoptr (GFileIOStream) stream = NULL;
  /* Through a file: writing to the pipe of a child that has died would raise SIGPIPE. */
  g_autoptr (GFile) file = g_file_new_tmp ("powerset-XXXXXX.dot", &stream, NULL);
  g_autoptr (GBytes) output = NULL;

  if (file == NULL)
    return placements;
  for (; *engines; engines++)
    append_graph (graphs, nfa, *engines);
  if (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)), graphs->str,
                                 graphs->len, NULL, NULL, NULL) &&
      g_io_stream_close (G_IO_STREAM (stream), NULL, NULL))
    output = run_child (g_file_peek_path (file), seconds, cancellable);
  g_file_delete (file, NULL, NULL);
  if (output && g_bytes_get_size (output) > 0)
    {
      g_autofree char *text = g_strndup (g_bytes_get_data (output, NULL), g_bytes_get_size (output));

      read_positions (text, nfa->n_states, placements);
    }
  return placements;
}
