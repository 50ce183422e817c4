#pragma once

#include "engine/base.h"

/* A file by a path from the command line, without waking GIO's modules for remote files. */
GFile *ps_file_new_local (const char *path);

/* The file that @file's symbolic links lead to. */
GFile *ps_file_resolve (GFile *file);

/* All of a file, device or pipe, up to PS_MAX_FILE_BYTES. A NULL @file is standard input. Error
 * messages give only the cause. */
GBytes *ps_file_read (GFile *file, GCancellable *cancellable, GError **error);

/* Either the whole of @bytes is in place afterwards, or the old file is. Symbolic links and
 * permissions survive. A device or a pipe is simply written to. The process must ignore SIGXFSZ
 * for a size limit to come as an error. */
gboolean ps_file_write (GFile *file, GBytes *bytes, GError **error);
