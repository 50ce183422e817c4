#pragma once

#include "app/panels/panel.h"

#define PS_TYPE_SIDEBAR (ps_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (PsSidebar, ps_sidebar, PS, SIDEBAR, AdwBin)

/* It opens on the page that was shown last. */
PsSidebar *ps_sidebar_new (const PsWorkspace *workspace, PsView *view);
/* Turns to "table", "runs", "tests" or "checks", and takes the focus there. */
void ps_sidebar_enter (PsSidebar *self, const char *page);
