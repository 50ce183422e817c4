#pragma once

#include "app/window/window.h"

/* Opens the subset construction of @source's automaton, to watch step by step or to @practice. */
void ps_steps_window_show (PsWindow *source, gboolean practice);
