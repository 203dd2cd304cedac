#include "viewer/forest_view.h"

#include "viewer/governor.h"
#include "viewer/inspector.h"
#include "viewer/overlay.h"
#include "viewer/pilot.h"
#include "viewer/ui.h"
#include "viewer/window.h"

static const double LONGEST_STEP = 0.25; /* Seconds that one frame may move things on by. */
enum { NO_OVERLAY = -1 };

typedef struct {
    const shoot_options *options;
    const weald_context *context;
    window shown;
    forest_shoot shoot;
    weald_forest *reseeded; /* Ours, once the seed has changed. */
    pilot camera;
    governor control;
    inspector *tools;
    int overlay;
    weald_path overlay_caption;
    bool moved, hides_help;
    double time;
} forest_window;

static weald_view current_view(const forest_window *self) {
    return orbit_view(&self->camera.orbit, self->shown.width, self->shown.height);
}

static bool go_to(forest_window *self, weald_viewpoint viewpoint, weald_error *error) {
    weald_view view = current_view(self);
    if (!weald_viewpoint_find(&view, viewpoint, &self->shoot.landscape, error)) {
        return false;
    }
    pilot_place(&self->camera, &view, viewpoint == WEALD_VIEW_GROUND ? PILOT_WALK : PILOT_ORBIT);
    return true;
}

static bool show_overlay(forest_window *self, int index, weald_error *error) {
    weald_image picture = {0};
    bool shown = index == NO_OVERLAY ||
                 overlay_paint(&picture, &self->overlay_caption, self->shoot.landscape.forest,
                               index, self->context, error);
    if (shown) {
        forest_overlay(self->shoot.renderer, picture.pixels ? &picture : NULL);
        self->overlay = index;
    }
    weald_image_free(&picture);
    return shown;
}

static bool show_next_density(forest_window *self, weald_error *error) {
    int next = weald_max(self->overlay + 1, OVERLAY_MAPS);
    int species = weald_table_count(weald_forest_table(self->shoot.landscape.forest));
    return show_overlay(self, next < OVERLAY_MAPS + species ? next : NO_OVERLAY, error);
}

static bool take_next_seed(forest_window *self, weald_error *error) {
    const weald_forest *old = self->shoot.landscape.forest;
    weald_forest_options options = weald_forest_settings(old);
    options.seed++;
    weald_forest *fresh = weald_forest_create(weald_forest_maps(old), weald_forest_table(old),
                                              &options, self->context, error);
    if (!fresh) {
        return false;
    }
    bool replanted = shoot_replant(&self->shoot, fresh, error);
    weald_forest_free(self->reseeded);
    self->reseeded = fresh;
    return replanted && show_overlay(self, self->overlay, error);
}

static bool take_key(forest_window *self, SDL_Keysym key, weald_error *error) {
    /* Digits go by their place, since some layouts need Shift for them. */
    int map = (int)key.scancode - SDL_SCANCODE_1;
    if (map >= 0 && map < OVERLAY_MAPS) {
        return show_overlay(self, map == self->overlay ? NO_OVERLAY : map, error);
    }
    if (key.scancode == SDL_SCANCODE_5 || key.scancode == SDL_SCANCODE_0) {
        return key.scancode == SDL_SCANCODE_5 ? show_next_density(self, error)
                                              : show_overlay(self, NO_OVERLAY, error);
    }
    weald_view view = current_view(self);
    switch (key.sym) {
    case SDLK_t: return go_to(self, WEALD_VIEW_TOP, error);
    case SDLK_o: return go_to(self, WEALD_VIEW_OVERVIEW, error);
    case SDLK_r: return go_to(self, WEALD_VIEW_RIDGE, error);
    case SDLK_g: return go_to(self, WEALD_VIEW_GROUND, error);
    case SDLK_SPACE: return take_next_seed(self, error);
    case SDLK_c: pilot_place(&self->camera, &view, (self->camera.mode + 1) % PILOT_MODES); break;
    case SDLK_h: self->hides_help = !self->hides_help; break;
    default: break;
    }
    return true;
}

static bool take_events(forest_window *self, weald_error *error) {
    SDL_Event event;
    self->moved = false;
    while (window_poll(&self->shown, &event)) {
        weald_view view = current_view(self);
        if (inspector_take_event(self->tools, &event)) {
            continue;
        }
        if (event.type == SDL_KEYDOWN && !event.key.repeat &&
            !take_key(self, event.key.keysym, error)) {
            return false;
        }
        self->moved |= pilot_follow(&self->camera, &event, &view);
    }
    return true;
}

static void write_captions(const forest_window *self) {
    static const char *const steering[PILOT_MODES] = {
        [PILOT_ORBIT] = "Orbit: drag to turn, right-drag to pan, scroll to zoom",
        [PILOT_FLY] = "Fly: drag to look, WASD to move, scroll for speed",
        [PILOT_WALK] = "Walk: drag to look, WASD to move, Shift to run",
    };
    static const char keys[] = "T top · O overview · R ridge · G ground · 1-4 maps · 5 densities · "
                               "0 forest · Space new seed · Tab graph · H help · Q quit";
    bool is_growing = weald_graph_measure(forest_graph(self->shoot.renderer)).waiting > 0;
    ui_caption(UI_TOP_LEFT, weald_path_format(
                                "seed %ju%s%s%s",
                                (uintmax_t)weald_forest_settings(self->shoot.landscape.forest).seed,
                                self->overlay == NO_OVERLAY ? "" : " · ",
                                self->overlay == NO_OVERLAY ? "" : self->overlay_caption.text,
                                is_growing ? " · growing" : "")
                                .text);
    if (!self->hides_help) {
        ui_caption(
            UI_BOTTOM_LEFT,
            weald_path_format("%s · C next camera\n%s", steering[self->camera.mode], keys).text);
    }
}

static bool draw_frame(forest_window *self, weald_error *error) {
    double step = fmin(self->shown.elapsed, LONGEST_STEP);
    self->moved |= pilot_travel(&self->camera, SDL_GetKeyboardState(NULL), step);
    quality_name named = self->options->quality;
    weald_view view = current_view(self);
    forest_shot shot =
        forest_shot_of(&view, named == QUALITY_AUTO
                                  ? governor_next(&self->control, self->shown.elapsed, self->moved)
                                  : quality_of(named));
    shot.wind = self->options->wind;
    shot.is_filmed = true;
    shot.frame.elapsed = step;
    inspector_filter(self->tools, &shot.frame);
    shot.time = self->time += shot.frame.elapsed;
    if (!forest_draw(self->shoot.renderer, &shot, &self->shoot.target, error)) {
        return false;
    }
    film_show(&self->shoot.target, view.width, view.height);
    write_captions(self);
    inspector_draw(self->tools, forest_graph(self->shoot.renderer), &shot.frame);
    window_end_frame(&self->shown);
    return true;
}

static bool open_forest(forest_window *self, const weald_forest *forest, weald_error *error) {
    const shoot_options *options = self->options;
    weald_view view;
    if (!shoot_open(&self->shoot, forest, options, self->context, error) ||
        !shoot_first_view(&self->shoot, options, &view, error)) {
        return false;
    }
    self->control = governor_start(display_is_software());
    self->camera.ground = &self->shoot.landscape.ground;
    pilot_place(&self->camera, &view,
                !options->is_placed && options->viewpoint == WEALD_VIEW_GROUND ? PILOT_WALK
                                                                               : PILOT_ORBIT);
    self->tools = inspector_create(error);
    return self->tools != NULL;
}

bool forest_view_run(const weald_forest *forest, const shoot_options *options, int frames,
                     const weald_context *context, weald_error *error) {
    forest_window self = {.options = options, .context = context, .overlay = NO_OVERLAY};
    bool running = window_open(&self.shown, "Weald", options->size, frames, error) &&
                   open_forest(&self, forest, error);
    while (running && (running = take_events(&self, error)) && window_begin_frame(&self.shown)) {
        running = draw_frame(&self, error);
    }
    inspector_free(self.tools);
    shoot_close(&self.shoot);
    weald_forest_free(self.reseeded);
    window_close(&self.shown);
    return running;
}
