#pragma once

#include "engine/result.h"

/* The DFA with the fewest states for @nfa's language, numbered breadth first. With @partial the
 * dead state is left out, unless it is initial. Each state's members are the states that merged:
 * @nfa's own if it is deterministic, otherwise those of its subset construction. */
PsResult *ps_minimize (const PsNfa *nfa, gboolean partial, PsBudget *budget, GError **error);
