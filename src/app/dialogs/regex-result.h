#pragma once

#include "app/kit/kit.h"
#include "engine/regex.h"

/* Shows @regex in either syntax, ready to copy. */
void ps_regex_result_show (GtkWindow *parent, const PsRegex *regex);
