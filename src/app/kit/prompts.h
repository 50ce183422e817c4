#pragma once

/* Alerts and file choosers, each behind one function because newer GTK and libadwaita replace them. */

#include <adwaita.h>

typedef struct
{
  const char *id;
  const char *label;
  AdwResponseAppearance appearance;
} PsResponse;

typedef void (*PsAnswerFunc) (gpointer data, const char *response);

/* @responses end with an empty one. The first is what Escape gives, and the last what Enter gives.
 * @func may be NULL, and is not called once @parent's window has gone. @data is freed by @destroy, if any. */
void ps_ask (gpointer parent, const char *heading, const char *body, const PsResponse *responses,
             PsAnswerFunc func, gpointer data, GDestroyNotify destroy);
/* The same around the widget "content" of @builder, which it takes over and hands to @func. The
 * caller presents the dialog. */
AdwMessageDialog *ps_form_new (gpointer parent, const char *heading, GtkBuilder *builder,
                               const PsResponse *responses, PsAnswerFunc func);
void ps_alert (gpointer parent, const char *heading, const char *body);

/* @file is NULL if the user cancelled. */
typedef void (*PsChosenFunc) (gpointer parent, GFile *file);

/* With @automata, the files that Powerset reads are shown first. */
void ps_choose_to_open (gpointer parent, const char *title, gboolean automata, PsChosenFunc func);

/* @folder may be NULL. */
void ps_choose_to_save (gpointer parent, const char *title, GFile *folder, const char *name,
                        PsChosenFunc func);
