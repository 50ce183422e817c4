#include "figure/text.h"

#include "model/label.h"
#include "model/name.h"

#include <pango/pangocairo.h>

#define MAX_CACHED 20000
#define ASCENT (0.72 * PS_TYPE_SIZE)
#define ONE_LINE_NAME 14
#define ONE_LINE_LABEL 18

char *
ps_markup_math (const char *text, gboolean literal)
{
  g_autoptr (GArray) spans = ps_name_parse (text, literal);
  GString *markup = g_string_new (NULL);

  PS_FOREACH (PsSpan, span, spans)
    {
      g_autofree char *escaped = g_markup_escape_text (span->text, -1);
      gboolean italic = span->kind == PS_SPAN_LETTER;

      g_strdelimit (escaped, "\n\r\t", ' ');
      if (span->subscript)
        g_string_append_printf (markup, "<span size='72%%' rise='-3500'%s>%s</span>",
                                italic ? " style='italic'" : "", escaped);
      else if (!literal && *escaped == ',' && span + 1 < span_end && *span[1].text != ' ')
        g_string_append (markup, ",<span size='45%'> </span>");
      else
        g_string_append_printf (markup, italic ? "<i>%s</i>" : "%s", escaped);
    }
  return g_string_free (markup, FALSE);
}

/* Long text becomes a block about twice as wide as it is high. */
static glong
choose_line_length (glong length, glong one_line)
{
  return length <= one_line ? length
                            : (glong) ceil ((double) length / fmax (2, round (sqrt ((double) length / 7))));
}

char **
ps_wrap_name (const char *name)
{
  GPtrArray *lines = g_ptr_array_new ();
  glong limit = choose_line_length (g_utf8_strlen (name, -1), ONE_LINE_NAME), length = 0;
  const char *start = name;
  gboolean in_subscript = FALSE;

  for (const char *at = name; *at; at = g_utf8_next_char (at))
    {
      in_subscript = g_str_has_prefix (at, "_{") || (in_subscript && *at != '}');
      length++;
      if (*at == '\n' || (length + 1 >= limit && (*at == ',' || *at == ' ') && !in_subscript && at[1] &&
                          limit < g_utf8_strlen (name, 4 * limit + 4)))
        {
          g_ptr_array_add (lines, g_strndup (start, at - start + (*at == ',')));
          start = at + 1;
          length = 0;
        }
    }
  g_ptr_array_add (lines, g_strdup (start));
  return ps_strings_finish (lines);
}

char **
ps_wrap_label (const PsArrow *arrow)
{
  char **items = ps_label_dup_items (arrow->symbols, arrow->epsilon);
  glong total = 0, length = 0, limit;

  for (char **item = items; *item; item++)
    total += g_utf8_strlen (g_strdelimit (*item, "\n", ' '), -1) + 2;
  limit = choose_line_length (total, ONE_LINE_LABEL);
  for (char **item = items; *item && item[1]; item++)
    {
      length += g_utf8_strlen (*item, -1) + 2;
      if (length + (g_utf8_strlen (item[1], -1) + 2) / 2 > limit)
        {
          g_autofree char *plain = *item;

          *item = g_strconcat (plain, "\n", NULL);
          length = 0;
        }
    }
  return items;
}

char *
ps_markup_name (const char *name)
{
  g_auto (GStrv) lines = ps_wrap_name (name);

  for (char **line = lines; *line; line++)
    {
      g_autofree char *plain = *line;

      *line = ps_markup_math (plain, FALSE);
    }
  return g_strjoinv ("\n", lines);
}

char *
ps_markup_label (const PsArrow *arrow)
{
  g_auto (GStrv) items = ps_wrap_label (arrow);
  GString *markup = g_string_new (NULL);

  for (char **item = items; *item; item++)
    {
      gboolean breaks = g_str_has_suffix (*item, "\n");
      g_autofree char *math = ps_markup_math (g_strchomp (*item), TRUE);

      g_string_append (g_string_append (markup, math), !item[1] ? "" : breaks ? ",\n" : ", ");
    }
  return g_string_free (markup, FALSE);
}

void
ps_prose_split (const char *text, void (*func) (GString *out, const char *stretch, gboolean is_name),
                GString *out)
{
  static GRegex *names;
  g_auto (GStrv) stretches = NULL;
  gsize length;

  if (g_once_init_enter (&names))
    g_once_init_leave (
        &names,
        g_regex_new (
            "((?<![\\w\\\\])\\pL(?:[0-9]+|_[[:alnum:]]+|_\\{[^}\\n]*\\})(?!\\w)|\\\\[A-Za-z]+[0-9]*|^\\pL(?= = ))",
            G_REGEX_MULTILINE, 0, NULL));
  stretches = g_regex_split (names, text, 0);
  for (guint i = 0; stretches && stretches[i]; i++)
    func (out, stretches[i],
          i % 2 == 1 && (*stretches[i] != '\\' || ps_greek_from_command (stretches[i], &length)));
}

static void
append_prose (GString *out, const char *stretch, gboolean is_name)
{
  g_autofree char *markup = is_name ? ps_markup_math (stretch, FALSE) : g_markup_escape_text (stretch, -1);

  g_string_append (out, markup);
}

char *
ps_markup_prose (const char *text)
{
  GString *markup = g_string_new (NULL);

  ps_prose_split (text, append_prose, markup);
  return g_string_free (markup, FALSE);
}

typedef struct
{
  PangoLayout *layout;
  double width;
} Line;

typedef struct
{
  PangoContext *context;
  GHashTable *texts; /* from markup to a GArray of Line */
} Cache;

static void
free_cache (gpointer data)
{
  Cache *cache = data;

  g_hash_table_unref (cache->texts);
  g_object_unref (cache->context);
  g_free (cache);
}

/* Without hinting, text has the same shape at every zoom and on paper. */
static Cache *
new_cache (void)
{
  Cache *cache = g_new (Cache, 1);
  cairo_font_options_t *options = cairo_font_options_create ();
  PangoFontDescription *font = pango_font_description_new ();

  cache->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cache->texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (cache->context, options);
  pango_cairo_context_set_resolution (cache->context, 72);
  pango_context_set_round_glyph_positions (cache->context, FALSE);
  pango_context_set_language (cache->context, pango_language_from_string ("en"));
  pango_font_description_set_family_static (font, PS_FONT_FAMILIES);
  pango_font_description_set_size (font, (int) (PS_TYPE_SIZE * PANGO_SCALE));
  pango_context_set_font_description (cache->context, font);
  pango_font_description_free (font);
  cairo_font_options_destroy (options);
  return cache;
}

static void
clear_line (gpointer line)
{
  g_object_unref (((Line *) line)->layout);
}

static GArray *
lay_out (PangoContext *context, const char *markup)
{
  g_auto (GStrv) texts = g_strsplit (markup, "\n", -1);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  g_array_set_clear_func (lines, clear_line);
  for (char **text = texts; *text; text++)
    {
      Line line = { pango_layout_new (context), 0 };
      int width;

      pango_layout_set_single_paragraph_mode (line.layout, TRUE);
      pango_layout_set_markup (line.layout, *text, -1);
      pango_layout_get_size (line.layout, &width, NULL);
      line.width = pango_units_to_double (MAX (width, 0));
      g_array_append_val (lines, line);
    }
  return lines;
}

static const GArray *
get_lines (const char *markup)
{
  static GPrivate key = G_PRIVATE_INIT (free_cache);
  Cache *cache = g_private_get (&key);
  GArray *lines;

  if (cache == NULL)
    {
      cache = new_cache ();
      g_private_set (&key, cache);
    }
  lines = g_hash_table_lookup (cache->texts, markup);
  if (lines != NULL)
    return lines;
  if (g_hash_table_size (cache->texts) > MAX_CACHED)
    g_hash_table_remove_all (cache->texts);
  lines = lay_out (cache->context, markup);
  g_hash_table_insert (cache->texts, g_strdup (markup), lines);
  return lines;
}

/* The height is nominal, so that neighbours with and without subscripts share a baseline. */
PsSize
ps_text_measure (const char *markup)
{
  const GArray *lines = get_lines (markup);
  PsSize size = { 0, PS_TYPE_SIZE + PS_LINE_HEIGHT * (MAX (lines->len, 1) - 1) };

  PS_FOREACH (Line, line, lines)
    size.width = MAX (size.width, line->width);
  return size;
}

void
ps_text_draw (cairo_t *cr, const char *markup, PsRect box, gboolean flush_left)
{
  const GArray *lines = get_lines (markup);
  double baseline =
      ps_rect_center (box).y - (PS_TYPE_SIZE + PS_LINE_HEIGHT * (lines->len - 1.0)) / 2 + ASCENT;

  PS_FOREACH (Line, line, lines)
    {
      cairo_move_to (cr, flush_left ? box.left : ps_rect_center (box).x - line->width / 2, baseline);
      pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (line->layout, 0));
      baseline += PS_LINE_HEIGHT;
    }
  cairo_new_path (cr);
}
