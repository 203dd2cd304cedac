/* A generic model in a window, or in a picture. */
#include "viewer/model_view.h"

#include "core/file.h"
#include "graph/shapes/shape_model.h"
#include "platform/clock.h"
#include "render/framebuffer.h"
#include "render/solids.h"
#include "viewer/cameras/model_camera.h"
#include "viewer/inspector/inspector.h"
#include "viewer/ui.h"
#include "viewer/window.h"

static const double LONGEST_STEP = 0.1; /* Seconds, so that a slow frame skips no fade. */
static const double PATIENCE = 5;       /* Seconds. A zoom leaves many nodes behind. */

enum { PICTURE_SAMPLES = 3 };

/* What a window and a picture share. */
typedef struct {
    weald_shape_model shape_model;
    model_camera camera;
    bool occlusion;
    weald_face_list face_list;
    solids_pass solids;
} model_renderer;

/* Needs no OpenGL, so that a wrong model is refused before a window opens. */
static bool open_model_renderer(model_renderer *show, const model_options *options,
                                weald_error *error) {
    weald_graph_options graph = weald_graph_defaults();
    graph.workers = weald_max(options->threads - 1, 1);
    graph.patience = PATIENCE;
    show->occlusion = options->occlusion;
    return weald_shape_model_open(&show->shape_model, options->name, &graph, error) &&
           model_camera_start(&show->camera, &show->shape_model, options->depth, error);
}

static void close_model_renderer(model_renderer *show) {
    solids_free(&show->solids);
    weald_face_list_free(&show->face_list);
    weald_shape_model_close(&show->shape_model);
    model_camera_free(&show->camera);
}

static weald_frame frame_of(const model_renderer *show, int width, int height) {
    weald_frame frame = model_camera_frame(&show->camera, width, height);
    frame.tolerance = show->shape_model.shape->tolerance;
    frame.occlusion = show->occlusion;
    return frame;
}

/* Draws what it can, even if the evaluation fails. */
static bool draw_model_renderer(model_renderer *show, const weald_frame *frame, double time,
                                weald_error *error) {
    bool evaluated =
        weald_face_list_draw(&show->face_list, show->shape_model.graph, frame, time, error);
    return solids_draw(&show->solids, &show->face_list, &frame->view, error) && evaluated;
}

static model_report report_on(const model_renderer *show, double seconds) {
    return (model_report){weald_graph_measure(show->shape_model.graph),
                          weald_face_list_triangles(&show->face_list), seconds};
}

/* ---- The picture ---- */

static bool take_picture(model_renderer *show, const int size[2], const char *path,
                         model_report *report, weald_error *error) {
    int samples = framebuffer_samples(size[0], size[1], PICTURE_SAMPLES);
    weald_frame frame = frame_of(show, samples * size[0], samples * size[1]);
    frame.tolerance *= samples;
    framebuffer target = {0};
    bool taken = framebuffer_bind(&target, frame.view.width, frame.view.height, error) &&
                 weald_graph_settle(show->shape_model.graph, &frame, error);
    double start = weald_seconds();
    taken = taken && draw_model_renderer(show, &frame, 0, error);
    glFinish();
    *report = report_on(show, weald_seconds() - start);
    taken = taken && framebuffer_save(&target, samples, path, error);
    framebuffer_free(&target);
    return taken;
}

bool model_picture_save(const model_options *options, const char *path, model_report *report,
                        weald_error *error) {
    model_renderer show = {0};
    display screen = {0};
    bool saved = open_model_renderer(&show, options, error) &&
                 display_open_offscreen(&screen, error) &&
                 solids_create(&show.solids, &show.shape_model.pattern, error) &&
                 take_picture(&show, options->size, path, report, error);
    close_model_renderer(&show);
    display_close(&screen);
    return saved;
}

/* ---- The window ---- */

typedef struct {
    model_renderer show;
    window shown;
    inspector *tools;
    const weald_context *context;
    double time;
    double frame_times[2];  /* Smoothed seconds, without and with occlusion culling; 0: unknown. */
    weald_error last_error; /* The model's last, shown until it is rebuilt. */
} model_window;

static bool take_event(model_window *self, const SDL_Event *event, weald_error *error) {
    model_renderer *show = &self->show;
    if (inspector_take_event(self->tools, event)) {
        return true;
    }
    if (event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_o) {
        show->occlusion = !show->occlusion;
    }
    if (event->type == SDL_MOUSEWHEEL || (event->type == SDL_MOUSEMOTION && event->motion.state)) {
        self->frame_times[!show->occlusion] = 0; /* It was measured on another view. */
    }
    const int size[2] = {self->shown.width, self->shown.height};
    return model_camera_follow(&show->camera, show->shape_model.graph, event, size, error);
}

static void keep_error(model_window *self, const weald_error *last_error) {
    if (strcmp(last_error->message, self->last_error.message) != 0) {
        self->last_error = *last_error;
        weald_note(self->context, "%s", last_error->message);
    }
}

static void reload_if_rebuilt(model_window *self) {
    model_renderer *show = &self->show;
    if (!weald_shape_model_is_stale(&show->shape_model)) {
        return;
    }
    weald_frame frame = frame_of(show, self->shown.width, self->shown.height);
    weald_error last_error;
    self->last_error = (weald_error){0};
    if (weald_shape_model_reload(&show->shape_model, &frame, &last_error)) {
        solids_set_pattern(&show->solids, &show->shape_model.pattern);
        weald_note(self->context, "%s: reloaded", show->shape_model.name);
    } else {
        keep_error(self, &last_error);
    }
}

static weald_string milliseconds(double seconds) {
    return seconds > 0 ? weald_format("%.0f ms", 1000 * seconds) : weald_format("press O");
}

static void write_captions(const model_window *self) {
    const model_renderer *show = &self->show;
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
    if (self->last_error.message[0]) {
        ui_caption(UI_TOP_LEFT, self->last_error.message);
    }
}

static void show_frame(model_window *self) {
    model_renderer *show = &self->show;
    double start = weald_seconds();
    double elapsed = fmin(self->shown.elapsed, LONGEST_STEP);
    model_camera_refocus(&show->camera, elapsed);
    weald_frame frame = frame_of(show, self->shown.width, self->shown.height);
    frame.elapsed = elapsed;
    inspector_filter(self->tools, &frame);
    self->time += frame.elapsed;
    weald_error last_error;
    if (!draw_model_renderer(show, &frame, self->time, &last_error)) {
        keep_error(self, &last_error);
    }
    write_captions(self);
    inspector_draw(self->tools, show->shape_model.graph, &frame);
    window_end_frame(&self->shown);
    if (!frame.frozen) {
        double *smoothed = &self->frame_times[show->occlusion];
        *smoothed += (weald_seconds() - start - *smoothed) * (*smoothed > 0 ? 0.25 : 1);
    }
}

static bool run_window(model_window *self, weald_error *error) {
    if (self->show.shape_model.plugin.shape) {
        weald_note(self->context, "watching %s: build it again to reload it",
                   self->show.shape_model.name);
    }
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
    model_renderer *show = &self.show;
    weald_string title = weald_format("Weald: %s", options->name);
    bool ran = self.tools && open_model_renderer(show, options, error) &&
               window_open(&self.shown, title.text, options->size, frames, error) &&
               solids_create(&show->solids, &show->shape_model.pattern, error) &&
               run_window(&self, error);
    if (ran) {
        *report = report_on(show, self.frame_times[show->occlusion]);
    }
    close_model_renderer(show);
    inspector_free(self.tools);
    window_close(&self.shown);
    return ran;
}
