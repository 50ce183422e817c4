#pragma once

#include <gio/gio.h>

/* The header bar's menus, which all windows share: "open", "operations", "export" or "primary". */
GMenuModel *ps_menus_get (const char *name);
/* Puts @file first among the recent files. */
void ps_menus_note_recent (GFile *file);
