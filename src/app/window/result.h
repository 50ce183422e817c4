#pragma once

#include "app/state/operand.h"
#include "app/window/window.h"
#include "model/operations.h"

/* Runs @operation on @window's automaton, and opens what it makes in a new window. A large result
 * is drawn only if the user wants that. It takes over @operand, which is NULL for a unary
 * operation. With no @operation, the operand itself is the result. */
void ps_window_operate (PsWindow *window, const PsOperation *operation, PsOptions options,
                        const PsOperand *operand);
/* Gives @drawing, which is laid out, this @title and opens it as a new document. */
PsWindow *ps_window_open_result (GtkApplication *application, PsAutomaton *drawing, const char *title);
