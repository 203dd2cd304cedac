#include "viewer/forest_view.h"

#include "viewer/adaptive_quality.h"
#include "viewer/cameras/camera_controller.h"
#include "viewer/cameras/empty_view.h"
#include "viewer/editor/ground_in_view.h"
#include "viewer/editor/panels.h"
#include "viewer/editor/view_settings.h"
#include "viewer/inspector/inspector.h"
#include "viewer/window.h"

static const double LONGEST_STEP = 0.25; /* Seconds that one frame may move things on by. */

typedef struct {
    workbench *bench;
    render_options options;
    window shown;
    render_session session;
    camera_controller camera;
    adaptive_quality control;
    inspector *tools;
    Uint8 held_keys[SDL_NUM_SCANCODES]; /* Those that went to the camera. */
    bool moved;
    double time;
} forest_window;

static float bar_width(const forest_window *self) {
    return side_bar_width(self->bench, (float)self->shown.width);
}

/* The forest is drawn only in the area that the side bar leaves free. */
static weald_view current_view(const forest_window *self) {
    return orbit_view(&self->camera.orbit, weald_max(self->shown.width - (int)bar_width(self), 1),
                      self->shown.height);
}

static pointer_ray ray_through(const forest_window *self, double x, double y) {
    weald_view view = current_view(self);
    pointer_ray at = {{view.eye[0], view.eye[1], view.eye[2]},
                      view_ray(&view, x, y),
                      .sees_trees = !self->bench->drape.image.picture.pixels};
    at.reach = weald_ground_probe(&self->session.landscape.ground, at.eye, at.ray);
    return at;
}

/* ---- The camera ---- */

static bool take_camera(forest_window *self, const weald_view_settings *view_settings,
                        weald_error *error) {
    weald_view view = current_view(self);
    render_options options = self->options;
    view_settings_apply(view_settings, self->bench->work.shown->terrain, &options);
    options.size[0] = view.width;
    options.size[1] = view.height;
    if (!render_session_first_view(&self->session, &options, &view, error)) {
        return false;
    }
    if (options.is_placed) {
        note_empty_view(&self->session.landscape, &view, self->bench->work.context);
    }
    self->camera.ground = &self->session.landscape.ground;
    camera_controller_place(&self->camera, &view,
                            view_settings->camera == WEALD_VIEW_GROUND ? CAMERA_CONTROLLER_WALK
                                                                       : CAMERA_CONTROLLER_ORBIT);
    return true;
}

static bool take_key(forest_window *self, SDL_Keycode key, weald_error *error) {
    static const SDL_Keycode keys[WEALD_VIEW_COUNT] = {[WEALD_VIEW_TOP] = SDLK_t,
                                                       [WEALD_VIEW_OVERVIEW] = SDLK_o,
                                                       [WEALD_VIEW_RIDGE] = SDLK_r,
                                                       [WEALD_VIEW_GROUND] = SDLK_g};
    weald_view_settings view_settings = self->bench->weather;
    for (view_settings.camera = 0; view_settings.camera < WEALD_VIEW_COUNT;
         view_settings.camera++) {
        if (key == keys[view_settings.camera]) {
            return take_camera(self, &view_settings, error);
        }
    }
    if (key == SDLK_c) {
        weald_view view = current_view(self);
        camera_controller_place(&self->camera, &view,
                                (self->camera.mode + 1) % CAMERA_CONTROLLER_MODES);
    }
    return true;
}

static pointer_ray pointer_ray_of(const forest_window *self, const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION && self->bench->tools.is_painting) {
        return ray_through(self, event->motion.x, event->motion.y);
    }
    bool is_button = event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP;
    return is_button ? ray_through(self, event->button.x, event->button.y)
                     : (pointer_ray){.reach = INFINITY};
}

static bool take_events(forest_window *self, weald_error *error) {
    workbench *bench = self->bench;
    SDL_Event event;
    self->moved = false;
    question asked = bench->asks.asking;
    /* Events after a question answer it, so they wait until the question is displayed. */
    while (bench->asks.asking == asked && window_poll(&self->shown, &event)) {
        weald_view view = current_view(self);
        pointer_ray at = pointer_ray_of(self, &event);
        view_settings_place(&bench->asks.view_settings, &view);
        bool is_taken =
            workbench_take_event(bench, &event, &at) || inspector_take_event(self->tools, &event);
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) {
            SDL_free(event.drop.file);
        }
        if (is_taken) {
            continue;
        }
        if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
            self->held_keys[event.key.keysym.scancode] = event.key.state;
        }
        if (event.type == SDL_KEYDOWN && !event.key.repeat &&
            !take_key(self, event.key.keysym.sym, error)) {
            return false;
        }
        self->moved |= camera_controller_follow(&self->camera, &event, &view);
    }
    return true;
}

/* ---- Following the editor ---- */

static void drape_overlay(const forest_window *self) {
    const overlay_image *sheet = &self->bench->drape.image;
    if (sheet->picture.pixels && sheet->choice.kind == OVERLAY_DISKS) {
        forest_overlay_region(self->session.renderer, &sheet->picture, sheet->choice.region);
    } else {
        forest_overlay(self->session.renderer, sheet->picture.pixels ? &sheet->picture : NULL);
    }
}

static bool is_other_ground(const world *next, const world *last) {
    weald_region a = weald_grid_region(&next->terrain->heights);
    weald_region b = weald_grid_region(&last->terrain->heights);
    return a.x1 != b.x1 || a.y1 != b.y1;
}

static void follow_world(void *user, const world *next, const world *last) {
    forest_window *self = user;
    editor *work = &self->bench->work;
    weald_view_settings view_settings = next->source.scene.view_settings;
    if (!work->loading.has_scene) {
        view_settings.camera = WEALD_VIEW_OVERVIEW;
    }
    weald_error error;
    if ((work->loading.has_scene || is_other_ground(next, last)) &&
        !take_camera(self, &view_settings, &error)) {
        editor_refuse(work, &error);
    }
}

static void update_overlay(forest_window *self) {
    workbench *bench = self->bench;
    editor *work = &bench->work;
    int species = weald_table_row(world_table(work->shown), editor_species(work)->name);
    overlay_choice wanted = {.kind = bench->overlay_kind, .species = weald_max(species, 0)};
    if (wanted.kind == OVERLAY_DISKS) {
        weald_view view = current_view(self);
        pointer_ray at = ray_through(self, view.width / 2.0, view.height / 2.0);
        double distance = isfinite(at.reach) ? at.reach : self->camera.orbit.distance;
        weald_point middle = pointer_ray_at(&at, distance);
        wanted.region = overlay_disk_region(work->shown->maps, middle.x, middle.y, distance);
    }
    weald_error error = {0};
    if (overlay_update(&bench->drape, wanted, work->shown, work->context->threads, EDITOR_PATIENCE,
                       &error)) {
        drape_overlay(self);
    }
    if (error.kind != WEALD_ERROR_NONE) {
        editor_refuse(work, &error);
    }
}

/* ---- A frame ---- */

static void write_help(const forest_window *self) {
    static const char *const steering[CAMERA_CONTROLLER_MODES] = {
        [CAMERA_CONTROLLER_ORBIT] = "Orbit: drag to turn, right-drag to pan, scroll to zoom",
        [CAMERA_CONTROLLER_FLY] = "Fly: drag to look, WASD to move, scroll for speed",
        [CAMERA_CONTROLLER_WALK] = "Walk: drag to look, WASD to move, Shift to run",
    };
    static const char painting[] = "Drag to paint, Ctrl-drag to turn, [ ] for the brush's size";
    static const char circling[] =
        "Click, or drag from the centre; Ctrl-drag to turn, K for polygons";
    static const char cornering[] =
        "Click each corner, Enter to close, Backspace to go back, K for circles";
    static const char keys[] =
        "T top · O overview · R ridge · G ground · 1-9 maps · 0 forest · I probe · Space new seed\n"
        "V look · P plant · X erase · B sow · N thin · M clear · E editor · Tab graph · H help\n"
        "Y play · comma, period: year · F fell · U burn · L select · J replant · Q quit";
    const toolbox *tools = &self->bench->tools;
    const char *mouse = tools_is_brush(tools)   ? painting
                        : tools_is_dated(tools) ? (tools->draws_polygons ? cornering : circling)
                                                : steering[self->camera.mode];
    ui_caption(UI_BOTTOM_LEFT, weald_format("%s · C next camera\n%s", mouse, keys).text);
}

static void take_screenshot(editor *work, const weald_view *view) {
    weald_path path;
    int number = 1;
    do {
        path = weald_path_format("weald-%03d.png", number++);
    } while (weald_file_exists(path.text));
    const framebuffer screen = {.width = view->width, .height = view->height};
    weald_error error;
    if (framebuffer_save(&screen, 1, path.text, &error)) {
        editor_notify(work, "Saved %s", path.text);
    } else {
        editor_refuse(work, &error);
    }
}

static void annotate(forest_window *self, const weald_view *view) {
    workbench *bench = self->bench;
    if (bench->wants_screenshot) {
        take_screenshot(&bench->work, view);
        bench->wants_screenshot = false;
    }
    if (!bench->hides_panels) {
        treatments_draw(bench->work.shown->forest, view, &self->session.landscape.ground);
    }
    if (workbench_outlines_view(bench)) {
        bench->in_view = ground_in_view(view, &self->session.landscape.ground, bench->region);
        outline_draw(bench->in_view, view, &self->session.landscape.ground);
    }
    bool is_pointing = bench->has_pointer && bench->asks.asking == ASK_NOTHING &&
                       (!ui_has_mouse() || bench->tools.is_painting);
    if (is_pointing && (bench->probes || bench->tools.kind != TOOL_LOOK)) {
        pointer_ray at = ray_through(self, bench->pointer.x, bench->pointer.y);
        pointer_draw(bench, &at, view, &self->session.landscape.ground);
    }
    if (!bench->hides_help && !(is_pointing && bench->probes)) {
        write_help(self);
    }
    self->shown.hides_counter = bench->hides_help;
    window_set_title(&self->shown, workbench_title(bench).text);
}

/* The panels come first, so that what they change can show in this very frame. */
static void run_editor(forest_window *self) {
    workbench *bench = self->bench;
    if (!bench->hides_panels) {
        side_bar_draw(bench, bar_width(self));
    }
    notices_draw(bench);
    weald_graph_statistics graph = weald_graph_measure(forest_graph(self->session.renderer));
    workbench_update(bench, graph.outdated == 0);
    update_overlay(self);
    view_settings_apply(&bench->weather, bench->work.shown->terrain, &self->options);
}

static bool draw_frame(forest_window *self, weald_error *error) {
    double step = fmin(self->shown.elapsed, LONGEST_STEP);
    self->moved |= camera_controller_travel(&self->camera, self->held_keys, step);
    quality_name named = self->bench->quality;
    weald_view view = current_view(self);
    forest_request shot = forest_request_of(
        &view, named == QUALITY_AUTO
                   ? adaptive_quality_next(&self->control, self->shown.elapsed, self->moved)
                   : quality_of(named));
    shot.wind = self->options.wind;
    shot.is_in_sequence = true;
    shot.frame.elapsed = step;
    shot.frame = forest_frame_of(self->session.renderer, &shot);
    inspector_filter(self->tools, &shot.frame);
    shot.time = self->time += shot.frame.elapsed;
    if (!forest_draw(self->session.renderer, &shot, &self->session.target, error)) {
        return false;
    }
    framebuffer_show(&self->session.target, view.width, view.height);
    annotate(self, &view);
    inspector_draw(self->tools, forest_graph(self->session.renderer), &shot.frame);
    window_end_frame(&self->shown);
    return true;
}

static bool open_forest(forest_window *self, weald_error *error) {
    workbench *bench = self->bench;
    editor *work = &bench->work;
    const weald_view_settings *view_settings = &work->shown->source.scene.view_settings;
    view_settings_apply(view_settings, work->shown->terrain, &self->options);
    const weald_context reading = weald_scene_context(&work->shown->source.scene, work->context);
    if (!render_session_open(&self->session, work->shown->forest, &self->options, &reading,
                             error) ||
        !take_camera(self, view_settings, error)) {
        return false;
    }
    editor_attach(work, &self->session, follow_world, self);
    bench->quality = self->options.quality;
    bench->region = self->options.region;
    workbench_update(bench, false);
    self->shown.asks_before_closing = true;
    self->control = adaptive_quality_start(display_is_software());
    self->tools = inspector_create(error);
    return self->tools != NULL;
}

bool forest_view_run(workbench *bench, const render_options *options, int frames,
                     weald_error *error) {
    forest_window self = {.bench = bench, .options = *options};
    bool running = window_open(&self.shown, "Weald", options->size, frames, error) &&
                   open_forest(&self, error);
    while (running && (running = take_events(&self, error)) && !bench->asks.may_quit &&
           window_begin_frame(&self.shown)) {
        run_editor(&self);
        running = draw_frame(&self, error);
    }
    editor_attach(&bench->work, NULL, NULL, NULL);
    inspector_free(self.tools);
    render_session_close(&self.session);
    window_close(&self.shown);
    return running;
}
