/* The inspector's state and panel (Perbet, section 4.1). */
#include "viewer/inspector/inspector.h"

#include "viewer/inspector/marks.h"
#include "viewer/inspector/tree.h"
#include "viewer/ui.h"

enum { CURVE_FRAMES = 240, CLICK_PIXELS = 3, LONG_STRIDE = 100 };

static const double ONE_FRAME = 1.0 / 15; /* Seconds. */

typedef enum { CURVE_FRAME, CURVE_EVALUATION, CURVE_MEMORY, CURVE_NODES, CURVE_COUNT } cost_curve;

/* The last frame that was evaluated, with its own copy of what it points to. */
typedef struct {
    weald_frame frame;
    weald_address anchor;
    weald_box keep;
    bool exists;
} snapshot;

struct inspector {
    bool open, frozen;
    snapshot live;
    int drawn; /* While frozen: how many nodes are drawn, in their order; 0: all. */
    inspector_selection selection;
    weald_error last_error;

    /* Asked for by events, and done in inspector_draw, which has the graph. */
    bool wants_pick, wants_frame, wants_parent;
    int stride;
    SDL_Point press;

    float curves[CURVE_COUNT][CURVE_FRAMES];
    int next_sample;
};

inspector *inspector_create(weald_error *error) {
    return weald_allocate(1, sizeof(inspector), error);
}

void inspector_free(inspector *tools) {
    if (tools) {
        free(tools->live.anchor.items);
        free(tools->selection.address.items);
        free(tools->selection.top.items);
        free(tools);
    }
}

static bool take_key(inspector *tools, SDL_Keysym key) {
    int stride = key.mod & KMOD_SHIFT ? LONG_STRIDE : 1;
    switch (key.sym) {
    case SDLK_TAB: tools->open = !tools->open; break;
    case SDLK_F1: tools->frozen = !tools->frozen; break;
    case SDLK_F2: tools->wants_frame = tools->frozen = true; break;
    case SDLK_F3: tools->stride -= stride; break;
    case SDLK_F4: tools->stride += stride; break;
    case SDLK_F5: tools->wants_parent = true; break;
    default: return false;
    }
    return true;
}

bool inspector_take_event(inspector *tools, const SDL_Event *event) {
    if (event->type == SDL_KEYDOWN) {
        return take_key(tools, event->key.keysym);
    }
    const SDL_MouseButtonEvent *button = &event->button;
    if (event->type == SDL_MOUSEBUTTONDOWN && button->button == SDL_BUTTON_LEFT) {
        tools->press = (SDL_Point){button->x, button->y};
    }
    if (event->type == SDL_MOUSEBUTTONUP && button->button == SDL_BUTTON_LEFT && tools->open) {
        tools->wants_pick =
            abs(button->x - tools->press.x) + abs(button->y - tools->press.y) <= CLICK_PIXELS &&
            !ui_has_mouse();
    }
    return false;
}

static bool take_snapshot(snapshot *copy, const weald_frame *frame, weald_error *error) {
    copy->frame = *frame;
    copy->frame.anchor = &copy->anchor;
    if (frame->keep) {
        copy->keep = *frame->keep;
        copy->frame.keep = &copy->keep;
    }
    return weald_address_copy(&copy->anchor, frame->anchor, error);
}

void inspector_filter(inspector *tools, weald_frame *frame) {
    if (tools->frozen && tools->live.exists) {
        frame->frozen = true;
        frame->first_nodes = tools->drawn;
        frame->elapsed = 0;
    } else {
        tools->live.exists = take_snapshot(&tools->live, frame, &tools->last_error);
        tools->drawn = 0;
    }
}

static void record_curves(inspector *tools, const weald_graph_statistics *statistics) {
    const float samples[CURVE_COUNT] = {
        [CURVE_FRAME] = 1000 * ui_frame_seconds(),
        [CURVE_EVALUATION] = (float)(1000 * statistics->seconds),
        [CURVE_MEMORY] = (float)statistics->bytes / (1 << 20),
        [CURVE_NODES] = (float)statistics->alive,
    };
    for (int i = 0; i < CURVE_COUNT; i++) {
        tools->curves[i][tools->next_sample] = samples[i];
    }
    tools->next_sample = (tools->next_sample + 1) % CURVE_FRAMES;
}

static void show_curves(const inspector *tools) {
    static const char *const captions[CURVE_COUNT][2] = {
        {"frame", "ms"}, {"evaluation", "ms"}, {"memory", "MiB"}, {"alive", "nodes"}};
    for (int i = 0; i < CURVE_COUNT; i++) {
        if (i % 2) {
            ui_same_line();
        }
        ui_plot_lines(captions[i][0], captions[i][1], tools->curves[i], CURVE_FRAMES,
                      tools->next_sample);
    }
}

/* The frozen frame, for another evaluation. */
static weald_frame frozen_frame(const inspector *tools, const weald_frame *shown) {
    weald_frame frame = tools->live.frame;
    frame.user = shown->user;
    frame.elapsed = ONE_FRAME;
    return frame;
}

typedef struct {
    size_t rank;
    weald_node *node;
} rank_search;

static bool seek_rank(void *user, weald_node *node, const weald_zone *zone) {
    (void)zone;
    rank_search *search = user;
    weald_node_report report = weald_node_describe(node);
    if (report.verdict != WEALD_VERDICT_DRAWN) {
        return false;
    }
    search->node = report.rank == search->rank ? node : search->node;
    return report.rank < search->rank;
}

/* Draws only the first `count` nodes, and selects the last of them. */
static void step_to(inspector *tools, weald_graph *graph, const weald_frame *frame, int count) {
    tools->frozen = true;
    tools->drawn = weald_clamp(count, 1, (int)weald_graph_measure(graph).visited);
    rank_search search = {.rank = (size_t)tools->drawn - 1};
    if (weald_graph_visit(graph, frame, seek_rank, &search, &tools->last_error)) {
        inspector_select(&tools->selection, search.node, &tools->last_error);
    }
}

static void pick(inspector *tools, weald_graph *graph, const weald_frame *frame) {
    ui_point screen = ui_screen_size(); /* The view may have fewer pixels than the window. */
    double x = (tools->press.x + 0.5) * frame->view.width / screen.x;
    double y = (tools->press.y + 0.5) * frame->view.height / screen.y;
    weald_hit hit;
    if (weald_graph_pick(graph, frame, x, y, &hit, &tools->last_error)) {
        inspector_select(&tools->selection, hit.node ? hit.node : hit.mature, &tools->last_error);
    }
}

static void do_what_was_asked(inspector *tools, weald_graph *graph, const weald_frame *frame) {
    if (tools->wants_pick) {
        pick(tools, graph, frame);
    }
    const weald_node *selected = inspector_selected(&tools->selection, graph);
    if (tools->wants_parent && selected && weald_node_parent(selected)) {
        inspector_select(&tools->selection, weald_node_parent(selected), &tools->last_error);
    }
    if (tools->wants_frame && tools->live.exists) {
        weald_frame next = frozen_frame(tools, frame);
        weald_graph_advance(graph, &next, &tools->last_error);
        weald_graph_statistics statistics = weald_graph_measure(graph);
        record_curves(tools, &statistics);
        tools->drawn = 0;
    }
    if (tools->stride != 0) {
        /* From the whole picture, a step forward starts again and a step back leaves the end. */
        bool from_end = tools->drawn == 0 && tools->stride < 0;
        int from = from_end ? (int)weald_graph_measure(graph).visited : tools->drawn;
        step_to(tools, graph, frame, from + tools->stride);
    }
    tools->wants_pick = tools->wants_frame = tools->wants_parent = false;
    tools->stride = 0;
}

static void show_controls(inspector *tools, weald_graph *graph, const weald_frame *frame) {
    weald_graph_statistics statistics = weald_graph_measure(graph);
    ui_text("%zu drawn, %zu outside, %zu occluded, %zu waiting", statistics.visited,
            statistics.outside, statistics.occluded, statistics.waiting);
    ui_checkbox("Freeze (F1)", &tools->frozen);
    ui_same_line();
    if (ui_button("One frame on (F2)")) {
        tools->wants_frame = tools->frozen = true;
    }
    double count = tools->drawn > 0 ? tools->drawn : (double)statistics.visited;
    if (ui_slider("Step (F3, F4)", &count, 1, (double)statistics.visited, "node %.0f")) {
        step_to(tools, graph, frame, (int)lround(count));
    }
}

static void change_value(inspector *tools, weald_graph *graph, const weald_frame *frame,
                         const inspector_change *change) {
    tools->last_error.message[0] = '\0';
    if (weald_graph_change(graph, change->node, change->field, change->value, &tools->last_error) &&
        frame->frozen) {
        weald_frame again = frozen_frame(tools, frame);
        weald_graph_settle(graph, &again, &tools->last_error);
    }
}

static void show_panel(inspector *tools, weald_graph *graph, const weald_frame *frame) {
    inspector_change change = {0};
    if (ui_begin_panel("Graph (Tab)", &tools->open)) {
        show_controls(tools, graph, frame);
        if (tools->last_error.message[0]) {
            ui_text("%s", tools->last_error.message);
        }
        if (ui_section("Time and memory")) {
            show_curves(tools);
        }
        if (ui_section("Node")) {
            change = inspector_show_node(inspector_selected(&tools->selection, graph));
        }
        if (ui_section("Tree")) {
            inspector_show_tree(&tools->selection, graph, &tools->last_error);
        }
    }
    ui_end_panel();
    if (change.node) {
        change_value(tools, graph, frame, &change);
    }
}

void inspector_draw(inspector *tools, weald_graph *graph, const weald_frame *frame) {
    weald_graph_statistics statistics = weald_graph_measure(graph);
    if (!frame->frozen) {
        record_curves(tools, &statistics);
    }
    do_what_was_asked(tools, graph, frame);
    if (tools->open) {
        show_panel(tools, graph, frame);
    }
    const weald_node *selected = inspector_selected(&tools->selection, graph);
    if (selected && (tools->open || tools->drawn > 0)) {
        weald_box bounds = weald_node_describe(selected).bounds;
        inspector_mark_box(frame, &tools->selection.address, &bounds);
    }
    if (frame->frozen) {
        inspector_mark_camera(frame, &tools->live.frame);
        if (!tools->open) {
            ui_caption(UI_BOTTOM_RIGHT, "Frozen: F1 thaws");
        }
    }
}
