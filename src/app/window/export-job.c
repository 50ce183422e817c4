#include "app/window/export-job.h"

#include "app/kit/prompts.h"
#include "formats/formats.h"

static void
finish (gpointer window, gpointer data, const GError *error)
{
  PsExport *export = data;
  g_autofree char *warnings = ps_export_dup_warnings (export);
  g_autofree char *name = export->file ? ps_file_dup_display_name (export->file) : NULL;
  g_autofree char *message = name ? g_strdup_printf (_ ("Exported “%s”"), name) : NULL;

  if (error != NULL)
    {
      ps_alert (window, _ ("Could Not Export"), error->message);
      return;
    }
  if (warnings != NULL)
    ps_window_show_outcome (window, warnings);
  if (message != NULL)
    ps_say (window, message);
  else
    ps_copy_bytes (window, export->bytes,
                   g_str_equal (export->kind->format, "png")   ? "image/png"
                   : g_str_equal (export->kind->format, "pdf") ? "application/pdf"
                                                               : NULL);
}

void
ps_window_export (PsWindow *window, const PsExport *export)
{
  static const PsJob job = { ps_export_run, finish, ps_export_clear, sizeof (PsExport) };

  ps_notice_run (ps_window_get_notices (window), _ ("Exporting…"), &job, window, export, -1);
}

static void
free_export (gpointer data)
{
  ps_export_clear (data);
  g_free (data);
}

static void
on_settled (gpointer window, const char *response)
{
  g_autofree PsExport *export = g_object_steal_data (window, "export");

  if (g_str_equal (response, "cancel"))
    ps_export_clear (export);
  else
    ps_window_export (window, export);
}

/* A name with no extension gets one, so the chooser's question about replacing was for another file. */
static void
on_chosen (gpointer window, GFile *file)
{
  PsExport *export = g_object_get_data (window, "export");
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree char *name = folder ? g_file_get_basename (file) : NULL;
  g_autofree char *full_name = NULL, *shown = NULL, *heading = NULL;

  if (name == NULL)
    {
      on_settled (window, "cancel");
      return;
    }
  export->kind = ps_export_kind_for_file (export->kind, file);
  full_name = strchr (name, '.') ? g_strdup (name)
                                 : g_strconcat (name, ".", ps_export_kind_get_extension (export->kind), NULL);
  export->file = g_file_get_child (folder, full_name);
  if (g_str_equal (name, full_name) || !g_file_query_exists (export->file, NULL))
    {
      on_settled (window, "overwrite");
      return;
    }
  shown = ps_file_dup_display_name (export->file);
  heading = g_strdup_printf (_ ("Overwrite “%s”?"), shown);
  ps_ask (window, heading, _ ("A file of this name exists already."),
          (PsResponse[]){ { "cancel", _ ("_Cancel") },
                          { "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE },
                          { NULL } },
          on_settled, window, NULL);
}

void
ps_window_export_to_file (PsWindow *window, const PsExport *export)
{
  PsDocument *document = ps_window_get_document (window);
  g_autoptr (GFile) folder =
      ps_document_get_file (document) ? g_file_get_parent (ps_document_get_file (document)) : NULL;
  g_autofree char *name = ps_document_suggest_name (document, ps_export_kind_get_extension (export->kind));

  /* A computed automaton must not be offered the name of its source. */
  if (ps_machine_get_source (export->machine) == NULL)
    {
      g_free (name);
      name = g_strconcat (_ ("Result"), ".", ps_export_kind_get_extension (export->kind), NULL);
    }
  g_object_set_data_full (G_OBJECT (window), "export", g_memdup2 (export, sizeof *export), free_export);
  ps_choose_to_save (window, _ ("Export"), folder, name, on_chosen);
}
