#pragma once

/* What every layer shares: the error domain, the limits and a few helpers for GLib's containers. */

#include <gio/gio.h>
#include <glib/gi18n.h>

#define PS_ERROR (ps_error_quark ())

typedef enum
{
  PS_ERROR_INVALID,   /* input that cannot be read or used */
  PS_ERROR_TOO_LARGE, /* past a limit or a budget */
  PS_ERROR_AMBIGUOUS, /* input with more than one reading */
  PS_ERROR_CHANGED,   /* a file that another program has changed */
} PsError;

GQuark ps_error_quark (void);

/* Sets @error, and is FALSE. */
#define ps_fail(error, code, ...) (g_set_error (error, PS_ERROR, code, __VA_ARGS__), FALSE)

/* docs/limits.md states these for users. */
#define PS_MAX_FILE_BYTES ((gsize) 256 << 20)
#define PS_MAX_STATES 5000000U
#define PS_MAX_BYTES ((gsize) 2 << 30)
#define PS_MAX_DOCUMENT_STATES 2000000U
#define PS_MAX_DOCUMENT_MOVES 20000000U
#define PS_MAX_SYMBOLS 65536U
#define PS_MAX_SYMBOL_BYTES 1000U
#define PS_MAX_RANGE 4096U
#define PS_MAX_NESTING 200U
#define PS_MAX_COORDINATE 1e7
#define PS_MAX_REGEX_LENGTH 100000U
#define PS_MAX_DRAWN_STATES 4096U
#define PS_MAX_WINDOW_STATES 20000U
#define PS_MAX_WINDOW_ARROWS 200000U
#define PS_MAX_PICTURE_SIDE 30000
#define PS_MAX_PICTURE_PIXELS 200e6
#define PS_MAX_TABLE_CELLS 20000000U
#define PS_MAX_WORKED_CELLS 4096U

/* No state, no set, no index. */
#define PS_NONE G_MAXUINT

/* Runs the next statement with @name bound to each element of a GArray of @Type. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type and a declarator cannot take them. */
#define PS_FOREACH(Type, name, array)                                                                        \
  for (Type *name = (Type *) (gpointer) (array)->data, *name##_end = name ? name + (array)->len : NULL;      \
       name != name##_end; name++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline GArray *
ps_uints_new (void)
{
  return g_array_sized_new (FALSE, TRUE, sizeof (guint), 4);
}

static inline guint *
ps_uints (const GArray *array)
{
  return (guint *) (gpointer) array->data;
}

static inline void
ps_uints_add (GArray *array, guint value)
{
  g_array_append_val (array, value);
}

gboolean ps_uints_contain (const GArray *array, guint value);
gboolean ps_uints_equal (const GArray *a, const GArray *b);
void ps_uints_sort (guint *items, guint n);

/* Sorts @array and drops its repeats. */
void ps_uints_make_set (GArray *array);

/* The position of @value among sorted @items, or PS_NONE. */
guint ps_uints_search (const guint *items, guint n, guint value);

/* Ends @strings with NULL and hands it over as a string vector. */
char **ps_strings_finish (GPtrArray *strings);
