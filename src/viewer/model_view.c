/* A generic model under an orbiting camera. Each zoom anchors the camera in the node that it heads
 * for, so its own numbers stay small however deep it goes. */
#include "viewer/model_view.h"

#include "core/clock.h"
#include "core/file.h"
#include "render/film.h"
#include "render/solids.h"
#include "scene/exhibit.h"
#include "scene/visitor.h"
#include "viewer/inspector.h"
#include "viewer/orbit.h"
#include "viewer/ui.h"
#include "viewer/window.h"

static const double START_YAW = 28 * GLM_PI / 180, START_PITCH = -30 * GLM_PI / 180;
static const double START_DISTANCE = 1.25; /* In diagonals of the node in view. */
static const double LONGEST_REACH = 1e4;   /* In the anchor's units: past it, the anchor rises. */
static const double LONGEST_STEP = 0.1;    /* Seconds, so that a slow frame skips no fade. */

static const double HORIZON = 100; /* In focus distances. */
static const double FOCUS_SECONDS = 0.3;

enum { PICTURE_SAMPLES = 3 };

/* What a window and a picture share. */
typedef struct {
    weald_exhibit exhibit;
    weald_address anchor;
    orbit_camera orbit; /* In the anchor's axes. */
    double focus;       /* Follows the orbit's distance smoothly, so that the haze never jumps. */
    bool occlusion;
    weald_sketch sketch;
    solids_pass solids;
} showing;

static bool start_camera(showing *show, int depth, weald_error *error) {
    weald_box box;
    if (!weald_exhibit_dive(&show->exhibit, depth, &show->anchor, &box, error)) {
        return false;
    }
    show->orbit = (orbit_camera){.distance = START_DISTANCE * weald_box_diagonal(&box),
                                 .yaw = START_YAW,
                                 .pitch = START_PITCH};
    show->focus = show->orbit.distance;
    for (int axis = 0; axis < 3; axis++) {
        show->orbit.target[axis] = (box.min[axis] + box.max[axis]) / 2;
    }
    return true;
}

/* Needs no OpenGL, so that a wrong model is refused before a window opens. */
static bool open_showing(showing *show, const model_options *options, weald_error *error) {
    weald_graph_options graph = weald_graph_defaults();
    graph.workers = weald_max(options->threads - 1, 1);
    show->occlusion = options->occlusion;
    return weald_exhibit_open(&show->exhibit, options->name, &graph, error) &&
           start_camera(show, options->depth, error);
}

static void close_showing(showing *show) {
    solids_free(&show->solids);
    weald_sketch_free(&show->sketch);
    weald_exhibit_close(&show->exhibit);
    free(show->anchor.items);
}

static weald_frame frame_of(const showing *show, int width, int height) {
    return (weald_frame){
        .view = orbit_view(&show->orbit, width, height),
        .tolerance = show->exhibit.shape->tolerance,
        .occlusion = show->occlusion,
        .anchor = &show->anchor,
        .horizon = HORIZON * show->focus,
    };
}

/* Draws what it can, even if the evaluation fails. */
static bool draw_showing(showing *show, const weald_frame *frame, double time, weald_error *error) {
    bool evaluated = weald_sketch_draw(&show->sketch, show->exhibit.graph, frame, time, error);
    solids_draw(&show->solids, &show->sketch, &frame->view);
    return evaluated;
}

static model_report report_on(const showing *show, double seconds) {
    return (model_report){weald_graph_measure(show->exhibit.graph),
                          weald_sketch_triangles(&show->sketch), seconds};
}

/* ---- The picture ---- */

static bool take_picture(showing *show, const int size[2], const char *path, model_report *report,
                         weald_error *error) {
    int samples = film_samples(size[0], size[1], PICTURE_SAMPLES);
    weald_frame frame = frame_of(show, samples * size[0], samples * size[1]);
    frame.tolerance *= samples;
    film target = {0};
    bool taken = film_load(&target, frame.view.width, frame.view.height, error) &&
                 weald_graph_settle(show->exhibit.graph, &frame, error);
    double start = weald_seconds();
    taken = taken && draw_showing(show, &frame, 0, error);
    glFinish();
    *report = report_on(show, weald_seconds() - start);
    taken = taken && film_save(&target, samples, path, error);
    film_free(&target);
    return taken;
}

bool model_picture_save(const model_options *options, const char *path, model_report *report,
                        weald_error *error) {
    showing show = {0};
    display screen = {0};
    bool saved = open_showing(&show, options, error) && display_open_offscreen(&screen, error) &&
                 solids_create(&show.solids, &show.exhibit.pattern, error) &&
                 take_picture(&show, options->size, path, report, error);
    close_showing(&show);
    display_close(&screen);
    return saved;
}

/* ---- The window ---- */

typedef struct {
    showing show;
    window shown;
    inspector *tools;
    const weald_context *context;
    double time;
    double frame_times[2]; /* Smoothed seconds, without and with occlusion culling; 0: unknown. */
    double probed;         /* The distance along the cursor's ray, in the zoom under way. */
    weald_error trouble;   /* The model's last, shown until it is rebuilt. */
} model_window;

/* Carries the camera from `from` to the anchor, and returns what lengths were multiplied by. */
static double carry_camera(showing *show, const weald_address *from) {
    double stretch = weald_carry_point(from, &show->anchor, show->orbit.target);
    show->orbit.distance *= stretch;
    show->focus *= stretch;
    return stretch;
}

static double probe_cursor(void *user, const double eye[3], vec3s direction) {
    (void)eye;
    (void)direction;
    return ((const model_window *)user)->probed;
}

/* Anchors the camera in the node under the cursor, and notes how far away that is. */
static bool aim_zoom(model_window *self, int x, int y, weald_error *error) {
    showing *show = &self->show;
    weald_frame frame = frame_of(show, self->shown.width, self->shown.height);
    weald_hit hit;
    self->probed = INFINITY;
    if (!weald_graph_pick(show->exhibit.graph, &frame, x, y, &hit, error)) {
        return false;
    }
    if (!hit.node) {
        return true;
    }
    weald_address old = show->anchor, fresh = {0};
    if (!weald_node_address(hit.node, &fresh, error)) {
        free(fresh.items);
        return false;
    }
    show->anchor = fresh;
    self->probed = hit.distance * carry_camera(show, &old);
    free(old.items);
    return true;
}

static void raise_anchor(showing *show) {
    while (show->anchor.count > 0 && show->orbit.distance > LONGEST_REACH) {
        weald_address old = show->anchor;
        show->anchor.count--;
        carry_camera(show, &old);
    }
}

static bool take_event(model_window *self, const SDL_Event *event, weald_error *error) {
    showing *show = &self->show;
    if (inspector_take_event(self->tools, event)) {
        return true;
    }
    if (event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_o) {
        show->occlusion = !show->occlusion;
    }
    if (event->type == SDL_MOUSEWHEEL &&
        !aim_zoom(self, event->wheel.mouseX, event->wheel.mouseY, error)) {
        return false;
    }
    weald_view view = orbit_view(&show->orbit, self->shown.width, self->shown.height);
    orbit_follow(&show->orbit, event, &view, probe_cursor, self);
    raise_anchor(show);
    return true;
}

static void keep_trouble(model_window *self, const weald_error *trouble) {
    if (strcmp(trouble->message, self->trouble.message) != 0) {
        self->trouble = *trouble;
        weald_note(self->context, "%s", trouble->message);
    }
}

static void reload_if_rebuilt(model_window *self) {
    showing *show = &self->show;
    if (!weald_exhibit_is_stale(&show->exhibit)) {
        return;
    }
    weald_frame frame = frame_of(show, self->shown.width, self->shown.height);
    weald_error trouble;
    self->trouble = (weald_error){0};
    if (weald_exhibit_reload(&show->exhibit, &frame, &trouble)) {
        solids_set_pattern(&show->solids, &show->exhibit.pattern);
        weald_note(self->context, "%s: reloaded", show->exhibit.name);
    } else {
        keep_trouble(self, &trouble);
    }
}

static weald_path milliseconds(double seconds) {
    return seconds > 0 ? weald_path_format("%.0f ms", 1000 * seconds)
                       : weald_path_format("press O");
}

static void write_captions(const model_window *self) {
    const showing *show = &self->show;
    model_report report = report_on(show, 0);
    char text[512];
    snprintf(text, sizeof text,
             "%d levels down, %zu nodes, %zu triangles\n"
             "With occlusion culling: %.20s%s\nWithout: %.20s%s\n"
             "Drag: turn   Scroll: zoom   O: occlusion   Tab: inspector",
             report.graph.depth, report.graph.visited, report.triangles,
             milliseconds(self->frame_times[true]).text, show->occlusion ? " (now)" : "",
             milliseconds(self->frame_times[false]).text, show->occlusion ? "" : " (now)");
    ui_caption(UI_BOTTOM_LEFT, text);
    if (self->trouble.message[0]) {
        ui_caption(UI_TOP_LEFT, self->trouble.message);
    }
}

static void show_frame(model_window *self) {
    showing *show = &self->show;
    double start = weald_seconds();
    double elapsed = fmin(self->shown.elapsed, LONGEST_STEP);
    show->focus *= pow(show->orbit.distance / show->focus, elapsed / FOCUS_SECONDS);
    weald_frame frame = frame_of(show, self->shown.width, self->shown.height);
    frame.elapsed = elapsed;
    inspector_filter(self->tools, &frame);
    self->time += frame.elapsed;
    weald_error trouble;
    if (!draw_showing(show, &frame, self->time, &trouble)) {
        keep_trouble(self, &trouble);
    }
    write_captions(self);
    inspector_draw(self->tools, show->exhibit.graph, &frame);
    window_end_frame(&self->shown);
    if (!frame.frozen) {
        double *smoothed = &self->frame_times[show->occlusion];
        *smoothed += (weald_seconds() - start - *smoothed) * (*smoothed > 0 ? 0.25 : 1);
    }
}

static bool run_window(model_window *self, weald_error *error) {
    for (;;) {
        for (SDL_Event event; window_poll(&self->shown, &event);) {
            if (!take_event(self, &event, error)) {
                return false;
            }
        }
        reload_if_rebuilt(self);
        if (!window_begin_frame(&self->shown)) {
            return gl_check(error);
        }
        show_frame(self);
    }
}

bool model_window_run(const model_options *options, int frames, const weald_context *context,
                      model_report *report, weald_error *error) {
    model_window self = {.context = context, .tools = inspector_create(error)};
    showing *show = &self.show;
    weald_path title = weald_path_format("Weald: %s", options->name);
    bool ran = self.tools && open_showing(show, options, error) &&
               window_open(&self.shown, title.text, options->size, frames, error) &&
               solids_create(&show->solids, &show->exhibit.pattern, error) &&
               run_window(&self, error);
    if (ran) {
        *report = report_on(show, self.frame_times[show->occlusion]);
    }
    close_showing(show);
    inspector_free(self.tools);
    window_close(&self.shown);
    return ran;
}
