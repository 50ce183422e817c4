#include "app/panels/run-view.h"

/* Of a longer word, only this many positions around the present one are drawn. */
#define MAX_COLUMNS 40

struct _PsRunView
{
  GtkDrawingArea parent_instance;

  PsPlayer *player;
  PsRunPicture *picture;
  GArray *chosen; /* PsVisit; NULL until the user chooses, when an accepting run stands in */
  GArray *witness;
  guint focus; /* a node */
  gboolean unfolded;
};

G_DEFINE_FINAL_TYPE (PsRunView, ps_run_view, GTK_TYPE_DRAWING_AREA)

static guint changed_signal;

static const PsVisit *
get_visit (PsRunView *self, guint node)
{
  return &g_array_index (self->picture->graph->nodes, PsRunNode, node).visit;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PsRunView *self = PS_RUN_VIEW (area);

  cairo_scale (cr, PS_RUN_VIEW_SCALE, PS_RUN_VIEW_SCALE);
  if (self->picture != NULL)
    ps_run_picture_paint (self->picture, cr, ps_palette_get (), ps_player_get_position (self->player),
                          self->focus);
}

static void
reveal (PsRunView *self)
{
  GtkScrolledWindow *scroller =
      GTK_SCROLLED_WINDOW (gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_SCROLLED_WINDOW));
  PsRect column =
      ps_rect_grow (ps_run_picture_get_column (self->picture, ps_player_get_position (self->player)), 40);
  double y = self->focus == PS_NONE
                 ? NAN
                 : ps_run_picture_get_outline (self->picture, self->focus).center.y * PS_RUN_VIEW_SCALE;

  gtk_adjustment_clamp_page (gtk_scrolled_window_get_hadjustment (scroller), column.left * PS_RUN_VIEW_SCALE,
                             column.right * PS_RUN_VIEW_SCALE);
  if (!isnan (y))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (scroller), y - 60, y + 30);
}

void
ps_run_view_rebuild (PsRunView *self, gboolean unfolded)
{
  PsRun *run = ps_player_get_run (self->player);
  PsRunGraph *graph = run && unfolded ? ps_run_graph_new_tree (run) : NULL;
  guint position = ps_player_get_position (self->player), first = position - MIN (position, MAX_COLUMNS / 2);

  g_clear_pointer (&self->picture, ps_run_picture_free);
  self->unfolded = unfolded;
  self->focus = PS_NONE;
  if (run != NULL)
    {
      first = MIN (first, run->length - MIN (run->length, MAX_COLUMNS));
      graph = graph ? graph : ps_run_graph_new_merged (run, first, MIN (first + MAX_COLUMNS, run->length));
      self->witness = self->witness ? self->witness : ps_trace_find_witness (run->trace);
      ps_run_graph_choose (graph, self->chosen ? self->chosen : self->witness);
      self->picture = ps_run_picture_new (run, graph);
      gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (self),
                                          (int) (self->picture->size.width * PS_RUN_VIEW_SCALE));
      gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self),
                                           (int) (self->picture->size.height * PS_RUN_VIEW_SCALE));
      reveal (self);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, changed_signal, 0);
}

const PsRunPicture *
ps_run_view_get_picture (PsRunView *self)
{
  return self->picture;
}

GArray *
ps_run_view_dup_path (PsRunView *self)
{
  GArray *ids = ps_uints_new ();

  for (guint i = 0; self->picture && self->chosen && i < self->chosen->len; i++)
    {
      PsAutomaton *automaton = ps_machine_get_source (self->picture->run->machine);
      const PsVisit *visit = &g_array_index (self->chosen, PsVisit, i);

      ps_uints_add (ids, ps_automaton_nth_state (automaton, visit->state)->id);
      if (i > 0)
        ps_uints_add (ids, ps_automaton_find_arrow_at (automaton, visit[-1].state, visit->state)->id);
    }
  ps_uints_make_set (ids);
  return ids;
}

/* PS_NONE takes the choice back. */
static void
choose (PsRunView *self, guint node, guint position)
{
  g_autofree char *state =
      node == PS_NONE ? NULL
                      : ps_machine_dup_name (self->picture->run->machine, get_visit (self, node)->state);
  g_autofree char *name = state ? g_strdup_printf (_ ("The run to %s at position %u"), state, position)
                                : g_strdup (_ ("All runs"));

  g_clear_pointer (&self->chosen, g_array_unref);
  self->chosen =
      node == PS_NONE ? NULL : ps_run_graph_find_run (self->picture->graph, self->picture->run, node);
  self->focus = node;
  ps_run_graph_choose (self->picture->graph, self->chosen ? self->chosen : self->witness);
  ps_set_accessible_name (self, name);
  ps_player_seek (self->player, position);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_pressed (PsRunView *self, int n_presses, double x, double y)
{
  PsPoint point = { x / PS_RUN_VIEW_SCALE, y / PS_RUN_VIEW_SCALE };

  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->picture != NULL)
    choose (self, ps_run_picture_find_node (self->picture, point),
            ps_run_picture_find_position (self->picture, point));
}

/* The next node of the present column, going round. */
static guint
find_next_node (PsRunView *self, gboolean backwards)
{
  guint n = self->picture->graph->nodes->len, start = self->focus != PS_NONE ? self->focus
                                                      : backwards            ? 0
                                                                             : n - 1;

  for (guint i = 1; i <= n; i++)
    {
      guint node = (start + (backwards ? n - i : i)) % n;

      if (get_visit (self, node)->position == ps_player_get_position (self->player))
        return node;
    }
  return PS_NONE;
}

static gboolean
on_key (PsRunView *self, guint key, guint code, GdkModifierType modifiers)
{
  guint position = ps_player_get_position (self->player);

  if (self->picture == NULL || (modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    ps_player_seek (self->player, key == GDK_KEY_Right ? position + 1 : position - (position > 0));
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    choose (self, find_next_node (self, key == GDK_KEY_Up), position);
  else if (key == GDK_KEY_Escape && self->chosen)
    choose (self, PS_NONE, position);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
on_player_changed (PsRunView *self)
{
  guint position = ps_player_get_position (self->player);

  if (self->picture == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (position < self->picture->graph->first || position > self->picture->graph->last)
    ps_run_view_rebuild (self, self->unfolded);
  reveal (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* The picture borrows the run, so it must go with it. */
static void
forget_run (PsRunView *self)
{
  g_clear_pointer (&self->picture, ps_run_picture_free);
  g_clear_pointer (&self->chosen, g_array_unref);
  g_clear_pointer (&self->witness, g_array_unref);
}

void
ps_run_view_bind (PsRunView *self, PsPlayer *player)
{
  self->player = g_object_ref (player);
  ps_on (player, "renewed", forget_run, self);
  ps_on (player, "changed", on_player_changed, self);
}

static void
ps_run_view_finalize (GObject *object)
{
  forget_run (PS_RUN_VIEW (object));
  g_clear_object (&PS_RUN_VIEW (object)->player);
  G_OBJECT_CLASS (ps_run_view_parent_class)->finalize (object);
}

static void
ps_run_view_class_init (PsRunViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_run_view_finalize;
  changed_signal = ps_signal_new (klass, "changed", 0, G_TYPE_NONE);
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "figure");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ps_run_view_init (PsRunView *self)
{
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  ps_set_accessible_name (self, _ ("All runs"));
  ps_palette_watch (G_CALLBACK (gtk_widget_queue_draw), self);
  ps_on (ps_control (self, gtk_gesture_click_new ()), "pressed", on_pressed, self);
  ps_on (ps_control (self, gtk_event_controller_key_new ()), "key-pressed", on_key, self);
}
