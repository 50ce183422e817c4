#include "app/kit/sheet.h"

#include "app/kit/kit.h"

#define ROW_HEIGHT 34
#define PADDING 22
#define MIN_WIDTH 36
#define MAX_WIDTH 420
#define MIN_EDITOR_WIDTH 120

/* Widths come from this many cells, and grow if a wider one comes into view. */
#define SAMPLE 600

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

typedef struct
{
  guint row, column;
} Address;

typedef struct
{
  Address address;
  GtkWidget *label;
} Tile;

struct _PsSheet
{
  GtkWidget parent_instance;

  const PsSheetSource *source;
  gpointer owner;
  guint n_rows, n_columns;
  GArray *widths; /* that the columns need */
  GArray *narrow; /* the columns that take no spare room, sorted */
  GArray *edges;  /* where they start, with the spare room shared out */
  GArray *tiles;
  Address cursor;
  GtkWidget *editor;
  GtkAdjustment *adjustments[2];
  int width, height;
  gboolean stale, revealing;
  guint idle;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (PsSheet, ps_sheet, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

static void
clear_cell (PsSheetCell *cell)
{
  g_free (cell->text);
  g_free (cell->spoken);
  g_free (cell->editable);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsSheetCell, clear_cell)

static void
describe (PsSheet *self, Address address, PsSheetCell *cell)
{
  if (address.row < self->n_rows && address.column < self->n_columns)
    self->source->describe (self->owner, address.row, address.column, cell);
}

static double
get_offset (PsSheet *self, GtkOrientation orientation)
{
  return self->adjustments[orientation] ? gtk_adjustment_get_value (self->adjustments[orientation]) : 0;
}

static GdkRectangle
locate (PsSheet *self, Address address)
{
  guint column = MIN (address.column, self->edges->len - 2), *edges = ps_uints (self->edges);

  return (GdkRectangle){ (int) (edges[column] - get_offset (self, GTK_ORIENTATION_HORIZONTAL)),
                         address.row
                             ? (int) (address.row * ROW_HEIGHT - get_offset (self, GTK_ORIENTATION_VERTICAL))
                             : 0,
                         (int) (edges[column + 1] - edges[column]), ROW_HEIGHT };
}

static void
widen (PsSheet *self, guint column, const char *text)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  width += width / 12 + PADDING; /* with room for bold type */
  ps_uints (self->widths)[column] =
      MAX (ps_uints (self->widths)[column], (guint) CLAMP (width, MIN_WIDTH, MAX_WIDTH));
}

static void
measure_columns (PsSheet *self)
{
  g_array_set_size (g_array_set_size (self->widths, 0), self->n_columns);
  g_array_set_size (self->narrow, 0);
  for (guint i = 0;
       i < MAX (SAMPLE, self->n_columns) && self->n_columns > 0 && i / self->n_columns < self->n_rows; i++)
    {
      g_auto (PsSheetCell) cell = { 0 };

      if (i < SAMPLE)
        describe (self, (Address){ i / self->n_columns, i % self->n_columns }, &cell);
      widen (self, i % self->n_columns, cell.text);
      if (cell.widest != NULL)
        widen (self, i, cell.widest);
      if (cell.narrow)
        ps_uints_add (self->narrow, i);
    }
}

static void
place_columns (PsSheet *self)
{
  guint total = 0, n_wide = self->widths->len - self->narrow->len, spare;

  PS_FOREACH (guint, width, self->widths)
    total += *width;
  spare = (guint) MAX (self->width - (int) total, 0);
  g_array_set_size (self->edges, 1);
  total = 0;
  for (guint column = 0; column < self->widths->len; column++)
    {
      guint share = n_wide == 0 || ps_uints_contain (self->narrow, column) ? 0 : spare / n_wide--;

      spare -= share;
      total += ps_uints (self->widths)[column] + share;
      ps_uints_add (self->edges, total);
    }
  if (self->edges->len < 2)
    ps_uints_add (self->edges, 0);
}

static void
configure (PsSheet *self, GtkOrientation orientation, double length, double page)
{
  if (self->adjustments[orientation] != NULL)
    gtk_adjustment_configure (self->adjustments[orientation], get_offset (self, orientation), 0,
                              MAX (length, page), ROW_HEIGHT, MAX (page - ROW_HEIGHT, 1), page);
}

static void
reveal_cursor (PsSheet *self)
{
  guint *edges = ps_uints (self->edges), column = MIN (self->cursor.column, self->edges->len - 2);

  if (!self->adjustments[0] || !self->adjustments[1] || self->height == 0)
    return;
  self->revealing = FALSE;
  gtk_adjustment_clamp_page (self->adjustments[GTK_ORIENTATION_HORIZONTAL], edges[column], edges[column + 1]);
  if (self->cursor.row > 0)
    gtk_adjustment_clamp_page (self->adjustments[GTK_ORIENTATION_VERTICAL],
                               (self->cursor.row - 1.0) * ROW_HEIGHT, (self->cursor.row + 1.0) * ROW_HEIGHT);
}

static gboolean
is_cursor (PsSheet *self, Address address)
{
  return address.row == self->cursor.row && address.column == self->cursor.column;
}

static void
fill_label (PsSheet *self, Tile *tile)
{
  g_auto (PsSheetCell) cell = { 0 };
  g_autofree char *style = NULL;
  g_auto (GStrv) classes = NULL;

  describe (self, tile->address, &cell);
  style = g_strconcat (tile->address.row ? "cell" : "head", cell.style ? " " : NULL, cell.style, NULL);
  classes = g_strsplit (style, " ", -1);
  widen (self, tile->address.column, cell.text);
  gtk_label_set_text (GTK_LABEL (tile->label), cell.text ? cell.text : "");
  gtk_widget_set_css_classes (tile->label, (const char **) classes);
  gtk_widget_set_tooltip_text (tile->label, cell.spoken);
  ps_set_accessible_name (tile->label, cell.spoken ? cell.spoken : cell.text ? cell.text : "");
}

/* Moves the tile for @address out of @old, or makes one. */
static void
keep_tile (PsSheet *self, GArray *old, Address address)
{
  Tile tile = { address, NULL };
  gboolean is_new;

  PS_FOREACH (Tile, other, old)
    if (other->address.row == address.row && other->address.column == address.column)
      tile.label = g_steal_pointer (&other->label);
  is_new = tile.label == NULL;
  if (is_new)
    {
      tile.label =
          g_object_new (GTK_TYPE_LABEL, "accessible-role",
                        address.row ? GTK_ACCESSIBLE_ROLE_GRID_CELL : GTK_ACCESSIBLE_ROLE_COLUMN_HEADER,
                        "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);
      gtk_accessible_update_relation (GTK_ACCESSIBLE (tile.label), GTK_ACCESSIBLE_RELATION_ROW_INDEX,
                                      address.row + 1, GTK_ACCESSIBLE_RELATION_COL_INDEX, address.column + 1,
                                      -1);
    }
  gtk_widget_insert_before (tile.label, GTK_WIDGET (self), self->editor);
  if (is_new || self->stale)
    fill_label (self, &tile);
  g_array_append_val (self->tiles, tile);
}

static GtkWidget *
find_cursor_label (PsSheet *self)
{
  PS_FOREACH (Tile, tile, self->tiles)
    if (is_cursor (self, tile->address))
      return tile->label;
  return NULL;
}

static gboolean
focus_cursor (PsSheet *self)
{
  GtkWidget *label = find_cursor_label (self);

  if (label == NULL)
    return FALSE;
  /* A label refuses gtk_widget_grab_focus() unless it is selectable. */
  gtk_widget_set_focusable (label, TRUE);
  gtk_root_set_focus (gtk_widget_get_root (label), NULL);
  return GTK_WIDGET_CLASS (ps_sheet_parent_class)->grab_focus (label);
}

static void
keep_row (PsSheet *self, GArray *old, guint row, gboolean in_view)
{
  for (guint column = 0; column < self->n_columns; column++)
    {
      GdkRectangle box = locate (self, (Address){ row, column });

      if ((in_view && box.x < self->width && box.x + box.width > 0) ||
          is_cursor (self, (Address){ row, column }))
        keep_tile (self, old, (Address){ row, column });
    }
}

static void
refresh (PsSheet *self)
{
  g_autoptr (GArray) old = self->tiles;
  gboolean focused = ps_holds_focus (self) && !gtk_widget_get_visible (self->editor);
  guint first, end;

  if (self->stale)
    measure_columns (self);
  place_columns (self);
  configure (self, GTK_ORIENTATION_HORIZONTAL, ps_uints (self->edges)[self->edges->len - 1], self->width);
  configure (self, GTK_ORIENTATION_VERTICAL, (double) self->n_rows * ROW_HEIGHT, self->height);
  if (self->revealing)
    reveal_cursor (self);
  first = (guint) get_offset (self, GTK_ORIENTATION_VERTICAL) / ROW_HEIGHT + 1;
  end = MIN (first + self->height / ROW_HEIGHT + 1, self->n_rows);

  self->tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  if (self->n_rows > 0)
    keep_row (self, old, 0, TRUE);
  for (guint row = first; row < end; row++)
    keep_row (self, old, row, TRUE);
  if (self->cursor.row > 0 && self->cursor.row < self->n_rows &&
      (self->cursor.row < first || self->cursor.row >= end))
    keep_row (self, old, self->cursor.row, FALSE);
  if (focused && gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))) != find_cursor_label (self))
    focus_cursor (self);
  PS_FOREACH (Tile, tile, old)
    g_clear_pointer (&tile->label, gtk_widget_unparent);
  place_columns (self);
  self->stale = FALSE;
  g_clear_handle_id (&self->idle, g_source_remove);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static gboolean
on_idle (gpointer data)
{
  refresh (data);
  return G_SOURCE_REMOVE;
}

/* Not at once, because children may not be added while sizes are being allocated. */
static void
queue_refresh (PsSheet *self)
{
  if (self->idle == 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->idle = g_idle_add_full (G_PRIORITY_HIGH_IDLE, on_idle, self, NULL);
}

static void
close_editor (PsSheet *self)
{
  if (!gtk_widget_get_visible (self->editor))
    return;
  if (ps_holds_focus (self->editor))
    focus_cursor (self);
  gtk_widget_set_visible (self->editor, FALSE);
}

static gboolean
commit (PsSheet *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->editor)));
  gboolean focused = ps_holds_focus (self->editor);

  if (!gtk_widget_get_visible (self->editor))
    return TRUE;
  close_editor (self);
  if (self->source->edit (self->owner, self->cursor.row, self->cursor.column, text) || !focused)
    return TRUE;
  gtk_widget_add_css_class (self->editor, "error");
  gtk_widget_set_visible (self->editor, TRUE);
  gtk_widget_grab_focus (self->editor);
  return FALSE;
}

/* With @typed, that replaces the cell's text. FALSE if the cell cannot be edited. */
static gboolean
open_editor (PsSheet *self, const char *typed)
{
  g_auto (PsSheetCell) cell = { 0 };

  describe (self, self->cursor, &cell);
  if (cell.editable == NULL)
    return FALSE;
  gtk_editable_set_text (GTK_EDITABLE (self->editor), typed ? typed : cell.editable);
  ps_set_accessible_name (self->editor, cell.spoken ? cell.spoken : cell.text);
  gtk_widget_remove_css_class (self->editor, "error");
  gtk_widget_set_visible (self->editor, TRUE);
  gtk_widget_grab_focus (self->editor);
  if (typed != NULL)
    gtk_editable_set_position (GTK_EDITABLE (self->editor), -1);
  return TRUE;
}

static void
activate_cursor (PsSheet *self)
{
  if (!open_editor (self, NULL) && self->source->activate && self->cursor.row > 0)
    self->source->activate (self->owner, self->cursor.row, self->cursor.column);
}

static void
move_cursor (PsSheet *self, gint64 row, gint64 column)
{
  if (self->n_rows < 2 || !commit (self))
    return;
  ps_sheet_go_to (self, (guint) CLAMP (row, 1, (gint64) self->n_rows - 1),
                  (guint) CLAMP (column, 0, (gint64) self->n_columns - 1));
  refresh (self);
  focus_cursor (self);
  if (self->source->visit != NULL)
    self->source->visit (self->owner, self->cursor.row, self->cursor.column);
}

static void
on_pressed (PsSheet *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);
  g_auto (PsSheetCell) cell = { 0 };
  Address address = { 0, 0 };
  gboolean again;

  PS_FOREACH (Tile, tile, self->tiles)
    address = tile->label == picked ? tile->address : address;
  if (address.row == 0 || y < ROW_HEIGHT)
    return;
  again = is_cursor (self, address) && ps_holds_focus (self);
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  move_cursor (self, address.row, address.column);
  describe (self, address, &cell);
  if (is_cursor (self, address) && (again || cell.editable == NULL))
    activate_cursor (self);
}

static gboolean
on_editor_key (PsSheet *self, guint key)
{
  if (key == GDK_KEY_Escape)
    close_editor (self);
  else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    move_cursor (self, self->cursor.row, (gint64) self->cursor.column + (key == GDK_KEY_Tab ? 1 : -1));
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    move_cursor (self, (gint64) self->cursor.row + (key == GDK_KEY_Down ? 1 : -1), self->cursor.column);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
on_key (PsSheet *self, guint key, guint code, GdkModifierType modifiers)
{
  gint64 row = self->cursor.row, column = self->cursor.column, page = MAX (self->height / ROW_HEIGHT - 2, 1);
  gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
  char typed[8] = { 0 };

  if (gtk_widget_get_visible (self->editor))
    return on_editor_key (self, key);
  if ((modifiers & GDK_ALT_MASK) || (control && key != GDK_KEY_Home && key != GDK_KEY_End))
    return GDK_EVENT_PROPAGATE;
  switch (key)
    {
    case GDK_KEY_Left:
      move_cursor (self, row, column - 1);
      break;
    case GDK_KEY_Right:
      move_cursor (self, row, column + 1);
      break;
    case GDK_KEY_Up:
      move_cursor (self, row - 1, column);
      break;
    case GDK_KEY_Down:
      move_cursor (self, row + 1, column);
      break;
    case GDK_KEY_Page_Up:
      move_cursor (self, row - page, column);
      break;
    case GDK_KEY_Page_Down:
      move_cursor (self, row + page, column);
      break;
    case GDK_KEY_Home:
      move_cursor (self, control ? 0 : row, 0);
      break;
    case GDK_KEY_End:
      move_cursor (self, control ? self->n_rows : row, self->n_columns);
      break;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_F2:
    case GDK_KEY_space:
      activate_cursor (self);
      break;
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
      if (open_editor (self, ""))
        commit (self);
      else if (self->source->remove && row > 0 && row < self->n_rows)
        self->source->remove (self->owner, self->cursor.row);
      break;
    default:
      g_unichar_to_utf8 (gdk_keyval_to_unicode (key), typed);
      return g_unichar_isgraph (gdk_keyval_to_unicode (key)) && open_editor (self, typed);
    }
  return GDK_EVENT_STOP;
}

static gboolean
commit_if_left (gpointer data)
{
  g_autoptr (PsSheet) self = data;

  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && !ps_holds_focus (self->editor))
    commit (self);
  return G_SOURCE_REMOVE;
}

static void
on_editor_left (PsSheet *self)
{
  g_idle_add_full (G_PRIORITY_HIGH, commit_if_left, g_object_ref (self), NULL);
}

/* Tab passes through the sheet in one stop. */
static gboolean
ps_sheet_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return !ps_holds_focus (widget) && gtk_widget_grab_focus (widget);
}

static gboolean
ps_sheet_grab_focus (GtkWidget *widget)
{
  PsSheet *self = PS_SHEET (widget);

  if (self->n_rows < 2)
    return FALSE;
  self->revealing = TRUE;
  refresh (self);
  return focus_cursor (self);
}

static void
allocate_child (GtkWidget *child, GdkRectangle box)
{
  int width, height;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  gtk_widget_size_allocate (
      child, &(GtkAllocation){ box.x, box.y, MAX (box.width, width), MAX (box.height, height) }, -1);
}

static void
ps_sheet_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PsSheet *self = PS_SHEET (widget);
  GdkRectangle box = locate (self, self->cursor);

  if (width != self->width || height != self->height)
    queue_refresh (self);
  self->width = width;
  self->height = height;
  PS_FOREACH (Tile, tile, self->tiles)
    allocate_child (tile->label, locate (self, tile->address));
  box.width = MAX (box.width, MIN_EDITOR_WIDTH);
  box.x = MAX (MIN (box.x, width - box.width), 0);
  if (gtk_widget_get_visible (self->editor))
    allocate_child (self->editor, box);
}

static void
ps_sheet_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsSheet *self = PS_SHEET (widget);

  PS_FOREACH (Tile, tile, self->tiles)
    if (tile->address.row == 0)
      gtk_widget_snapshot_child (widget, tile->label, snapshot);
  gtk_snapshot_push_clip (
      snapshot, &GRAPHENE_RECT_INIT (0, ROW_HEIGHT, self->width, MAX (self->height - ROW_HEIGHT, 0)));
  PS_FOREACH (Tile, tile, self->tiles)
    if (tile->address.row > 0)
      gtk_widget_snapshot_child (widget, tile->label, snapshot);
  gtk_widget_snapshot_child (widget, self->editor, snapshot);
  gtk_snapshot_pop (snapshot);
}

static void
ps_sheet_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  PsSheet *self = PS_SHEET (object);

  if (id > PROP_VADJUSTMENT)
    return;
  if (g_set_object (&self->adjustments[id - PROP_HADJUSTMENT], g_value_get_object (value)) &&
      g_value_get_object (value))
    ps_on (g_value_get_object (value), "value-changed", queue_refresh, self);
}

static void
ps_sheet_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object (value, PS_SHEET (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
ps_sheet_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&PS_SHEET (widget)->idle, g_source_remove);
  gtk_widget_set_visible (PS_SHEET (widget)->editor, FALSE);
  GTK_WIDGET_CLASS (ps_sheet_parent_class)->unmap (widget);
}

static void
ps_sheet_dispose (GObject *object)
{
  PsSheet *self = PS_SHEET (object);

  g_clear_handle_id (&self->idle, g_source_remove);
  g_array_set_size (self->tiles, 0);
  while (gtk_widget_get_first_child (GTK_WIDGET (self)))
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (self)));
  g_clear_object (&self->adjustments[0]);
  g_clear_object (&self->adjustments[1]);
  G_OBJECT_CLASS (ps_sheet_parent_class)->dispose (object);
}

static void
ps_sheet_finalize (GObject *object)
{
  PsSheet *self = PS_SHEET (object);

  g_array_unref (self->tiles);
  g_array_unref (self->widths);
  g_array_unref (self->edges);
  g_array_unref (self->narrow);
  G_OBJECT_CLASS (ps_sheet_parent_class)->finalize (object);
}

static void
ps_sheet_class_init (PsSheetClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = ps_sheet_set_property;
  object_class->get_property = ps_sheet_get_property;
  object_class->dispose = ps_sheet_dispose;
  object_class->finalize = ps_sheet_finalize;
  widget_class->size_allocate = ps_sheet_size_allocate;
  widget_class->snapshot = ps_sheet_snapshot;
  widget_class->focus = ps_sheet_focus;
  widget_class->grab_focus = ps_sheet_grab_focus;
  widget_class->unmap = ps_sheet_unmap;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (widget_class, "sheet");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void
ps_sheet_init (PsSheet *self)
{
  GtkEventController *keys = ps_control (self, gtk_event_controller_key_new ());

  self->tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  self->widths = ps_uints_new ();
  self->narrow = ps_uints_new ();
  self->edges = g_array_set_size (ps_uints_new (), 2);
  self->cursor.row = 1;
  self->editor = g_object_new (GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1, NULL);
  gtk_widget_set_parent (self->editor, GTK_WIDGET (self));
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  ps_on (self->editor, "activate", commit, self);
  ps_on (ps_control (self->editor, gtk_event_controller_focus_new ()), "leave", on_editor_left, self);
  ps_on (ps_control (self, gtk_gesture_click_new ()), "pressed", on_pressed, self);
  /* Before the focused label, whose own bindings would swallow Left, Right, Home and End. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  ps_on (keys, "key-pressed", on_key, self);
  g_signal_connect_after (self, "map", G_CALLBACK (queue_refresh), NULL);
}

void
ps_sheet_set_source (PsSheet *self, const PsSheetSource *source, gpointer owner)
{
  self->source = source;
  self->owner = owner;
}

void
ps_sheet_reload (PsSheet *self, guint n_rows, guint n_columns)
{
  /* The text being typed may be for a cell that has moved. */
  if (n_rows != self->n_rows || n_columns != self->n_columns)
    close_editor (self);
  self->n_rows = n_rows;
  self->n_columns = n_columns;
  self->cursor = (Address){ MAX (MIN (self->cursor.row + 1, n_rows), 2) - 1,
                            MAX (MIN (self->cursor.column + 1, n_columns), 1) - 1 };
  self->stale = TRUE;
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_RELATION_ROW_COUNT, n_rows,
                                  GTK_ACCESSIBLE_RELATION_COL_COUNT, n_columns, -1);
  queue_refresh (self);
}

void
ps_sheet_go_to (PsSheet *self, guint row, guint column)
{
  if (gtk_widget_get_visible (self->editor))
    return;
  self->cursor = (Address){ row, column == G_MAXUINT ? self->cursor.column : column };
  self->revealing = TRUE;
  queue_refresh (self);
}
