/* The pages of the sidebar, which its template names. */

#pragma once

#include "app/panels/panel.h"

G_DECLARE_FINAL_TYPE (PsTablePanel, ps_table_panel, PS, TABLE_PANEL, PsPanel)
G_DECLARE_FINAL_TYPE (PsRunsPanel, ps_runs_panel, PS, RUNS_PANEL, PsPanel)
G_DECLARE_FINAL_TYPE (PsTestsPanel, ps_tests_panel, PS, TESTS_PANEL, PsPanel)
G_DECLARE_FINAL_TYPE (PsChecksPanel, ps_checks_panel, PS, CHECKS_PANEL, PsPanel)
