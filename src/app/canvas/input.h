#pragma once

/* The three ways to work the canvas. Each attaches itself to the stage's view, and lasts as long as that. */

#include "app/canvas/stage.h"

/* The actions "canvas.…", and their context menus. */
void ps_commands_attach (PsStage *stage, GtkWidget *canvas);

/* Opens the menu for the selection or, if there is none, for the spot @at in the view. */
void ps_commands_show_menu (PsStage *stage, PsPoint at);

void ps_pointer_attach (PsStage *stage);
void ps_keys_attach (PsStage *stage);
