/* GLib's own calls will not do for saving. g_file_replace_contents() puts the fragment in place of
 * the original when a write fails, and g_file_set_contents_full() replaces a symbolic link, resets
 * the mode and overwrites a read-only file. */

#include "formats/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

#define MAX_LINKS 40
#define CHUNK ((gsize) 1 << 16)

GFile *
ps_file_new_local (const char *path)
{
  return g_vfs_get_file_for_path (g_vfs_get_local (), path);
}

static gboolean
fail_with (int code, GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (code), g_strerror (code));
  return FALSE;
}

static gssize
read_some (int fd, GInputStream *stream, char *buffer, GCancellable *cancellable, GError **error)
{
  gssize n;

  if (stream != NULL)
    return g_input_stream_read (stream, buffer, CHUNK, cancellable, error);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return -1;
  while ((n = read (fd, buffer, CHUNK)) < 0 && errno == EINTR)
    continue;
  if (n < 0)
    fail_with (errno, error);
  return n;
}

static GBytes *
read_all (int fd, GInputStream *stream, GCancellable *cancellable, GError **error)
{
  g_autofree char *data = NULL;
  gsize size = 0, capacity = 0;

  while (size <= PS_MAX_FILE_BYTES)
    {
      gssize n;

      if (size + CHUNK > capacity)
        {
          char *grown = g_try_realloc (data, capacity = MIN (2 * capacity, PS_MAX_FILE_BYTES) + CHUNK);

          if (grown == NULL)
            {
              fail_with (ENOMEM, error);
              return NULL;
            }
          data = grown;
        }
      n = read_some (fd, stream, data + size, cancellable, error);
      if (n <= 0)
        return n < 0 ? NULL : g_bytes_new_take (g_steal_pointer (&data), size);
      size += n;
    }
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE, _ ("The file is larger than %u MiB"),
               (guint) (PS_MAX_FILE_BYTES >> 20));
  return NULL;
}

GBytes *
ps_file_read (GFile *file, GCancellable *cancellable, GError **error)
{
  GBytes *bytes;
  int fd;

  if (file == NULL)
    return read_all (STDIN_FILENO, NULL, cancellable, error);
  if (!g_file_is_native (file))
    {
      g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);

      return stream ? read_all (-1, G_INPUT_STREAM (stream), cancellable, error) : NULL;
    }
  fd = g_open (g_file_peek_path (file), O_RDONLY | O_BINARY, 0);
  if (fd < 0)
    {
      fail_with (errno, error);
      return NULL;
    }
  bytes = read_all (fd, NULL, cancellable, error);
  g_close (fd, NULL);
  return bytes;
}

/* Closes @fd, and returns 0 or an errno. */
static int
write_and_close (int fd, GBytes *bytes, gboolean sync)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  int code = 0;

  while (size > 0 && code == 0)
    {
      gssize n = write (fd, data, size);

      if (n >= 0)
        {
          data += n;
          size -= n;
        }
      else if (errno != EINTR)
        code = errno;
    }
  if (code == 0 && sync && g_fsync (fd) != 0 && errno != EINVAL)
    code = errno;
  return close (fd) != 0 && code == 0 ? errno : code;
}

/* Where the links at @path end, even if nothing is there yet. NULL for a link to an open
 * descriptor, such as /dev/stdout, whose file must be written to and not replaced. */
static char *
resolve_links (const char *path)
{
  g_autofree char *current = g_strdup (path);

  for (guint i = 0;
       i < MAX_LINKS && !g_str_has_prefix (current, "/proc/") && !g_str_has_prefix (current, "/dev/fd/"); i++)
    {
      g_autofree char *target = g_file_read_link (current, NULL);
      g_autofree char *folder = g_path_get_dirname (current);

      if (target == NULL)
        return g_steal_pointer (&current);
      g_free (current);
      current =
          g_path_is_absolute (target) ? g_steal_pointer (&target) : g_build_filename (folder, target, NULL);
    }
  return NULL;
}

GFile *
ps_file_resolve (GFile *file)
{
  g_autofree char *target = g_file_is_native (file) ? resolve_links (g_file_peek_path (file)) : NULL;

  return target ? ps_file_new_local (target) : g_object_ref (file);
}

static void
copy_permissions (int fd, const GStatBuf *old)
{
#ifdef G_OS_UNIX
  /* Only root may give a file away, but its owner may keep its group. */
  if (fchown (fd, old->st_uid, old->st_gid) != 0 && fchown (fd, (uid_t) -1, old->st_gid) != 0)
    g_debug ("The file's group cannot be kept");
  fchmod (fd, old->st_mode & 07777);
#endif
}

static int
replace_file (const char *path, const GStatBuf *old, GBytes *bytes)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".powerset-XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_WRONLY | O_BINARY, old ? 0600 : 0666), code;

  if (fd < 0)
    return errno;
  if (old != NULL)
    copy_permissions (fd, old);
  code = write_and_close (fd, bytes, TRUE);
  if (code == 0 && g_rename (temporary, path) != 0)
    code = errno;
  if (code != 0)
    g_unlink (temporary);
  return code;
}

static gboolean
write_local (const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *target = resolve_links (path);
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;
  int code;

  if (target == NULL || (exists && !S_ISREG (old.st_mode)))
    {
      int fd = g_open (path, O_WRONLY | O_APPEND | O_BINARY, 0);

      code = fd < 0 ? errno : write_and_close (fd, bytes, FALSE);
    }
  else if (exists && (!(old.st_mode & 0222) || g_access (target, W_OK) != 0))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_READ_ONLY, _ ("The file is read-only"));
      return FALSE;
    }
  else
    code = replace_file (target, exists ? &old : NULL, bytes);
  if (code == ENOENT)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("The folder does not exist"));
  return code == 0 || (code != ENOENT && fail_with (code, error));
}

/* Closing with a cancelled GCancellable is how a replacing stream is told to keep the original. */
static gboolean
write_remote (GFile *file, GBytes *bytes, GError **error)
{
  g_autoptr (GFileOutputStream) stream = g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
  g_autoptr (GCancellable) abandon = g_cancellable_new ();

  if (stream == NULL)
    return FALSE;
  if (g_output_stream_write_all (G_OUTPUT_STREAM (stream), g_bytes_get_data (bytes, NULL),
                                 g_bytes_get_size (bytes), NULL, NULL, error))
    return g_output_stream_close (G_OUTPUT_STREAM (stream), NULL, error);
  g_cancellable_cancel (abandon);
  g_output_stream_close (G_OUTPUT_STREAM (stream), abandon, NULL);
  return FALSE;
}

gboolean
ps_file_write (GFile *file, GBytes *bytes, GError **error)
{
  return g_file_is_native (file) ? write_local (g_file_peek_path (file), bytes, error)
                                 : write_remote (file, bytes, error);
}
