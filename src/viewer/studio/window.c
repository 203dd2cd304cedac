/* The studio's window: its camera, its captions and its loop. */
#include "viewer/studio/studio.h"

#include "viewer/studio/backdrop.h"
#include "viewer/studio/session.h"
#include "viewer/ui.h"
#include "viewer/window.h"

static const char HELP[] = "1 skeleton\n2 simplified\n3 rough\n4 sections\n5 final mesh\n"
                           "6 animated skeleton\n7 animated mesh\n\n"
                           "Space: another tree\nLeft, Right: age\nUp, Down: wind\n"
                           "W, N, T: whole, near, trunk\nDrag, scroll: look around\nQ: quit";

enum { IDLE_MILLISECONDS = 25 }; /* Between frames in which nothing changes. */

typedef struct {
    window shown;
    studio_backdrop *backdrop;
    studio_session session;
    studio_camera camera;
    bool follows_trees; /* Until the user moves it, the camera aims again at each new row. */
    orbit_camera orbit;
    framebuffer picture;
    int samples;        /* A side, in that picture; 0 while it is out of date. */
    int subjects, rows; /* The session's counts, as they were for that picture. */
} studio;

static weald_view current_view(const studio *self) {
    return orbit_view(&self->orbit, self->shown.width, self->shown.height);
}

static void apply_framing(studio *self, studio_framing framing) {
    self->camera.framing = framing;
    self->follows_trees = true;
    self->samples = 0;
}

/* The number keys go by their place, since on a French keyboard they need Shift to be digits. */
static SDL_Keycode key_of(const SDL_Keysym *key) {
    if (key->scancode >= SDL_SCANCODE_1 && key->scancode <= SDL_SCANCODE_9) {
        return SDLK_1 + (SDL_Keycode)(key->scancode - SDL_SCANCODE_1);
    }
    bool on_pad = key->sym >= SDLK_KP_1 && key->sym <= SDLK_KP_9;
    return on_pad ? SDLK_1 + (key->sym - SDLK_KP_1) : key->sym;
}

static void handle(studio *self, const SDL_Event *event) {
    weald_view view = current_view(self);
    if (orbit_follow(&self->orbit, event, &view, NULL, NULL)) {
        self->follows_trees = false;
        self->samples = 0;
    }
    /* A held key would ask for trees faster than they grow. */
    if (event->type != SDL_KEYDOWN || event->key.repeat) {
        return;
    }
    switch (event->key.keysym.sym) {
    case SDLK_w: apply_framing(self, STUDIO_WHOLE); break;
    case SDLK_n: apply_framing(self, STUDIO_NEAR); break;
    case SDLK_t: apply_framing(self, STUDIO_TRUNK); break;
    default: studio_session_press(&self->session, key_of(&event->key.keysym));
    }
}

/* Brings the backdrop and the camera up to date with the session and the window. */
static bool catch_up(studio *self, weald_error *error) {
    const studio_session *session = &self->session;
    bool is_resized = self->picture.width != self->samples * self->shown.width ||
                      self->picture.height != self->samples * self->shown.height;
    if (self->rows != session->rows || is_resized) {
        self->samples = 0;
    }
    if (self->samples == 0 && self->follows_trees) {
        weald_view lens = current_view(self);
        self->orbit = studio_aim(&self->camera, &session->row, &lens);
    }
    bool has_new_subject = self->subjects != session->subjects;
    self->subjects = session->subjects;
    self->rows = session->rows;
    return !has_new_subject ||
           studio_backdrop_use_materials(self->backdrop, session->subject, error);
}

/* In software, a moving picture is drawn quickly, and a still one is drawn finely, once. */
static bool draw_trees(studio *self, weald_error *error) {
    if (!catch_up(self, error)) {
        return false;
    }
    weald_view view = current_view(self);
    bool is_moving = self->samples == 0 || studio_session_is_animated(&self->session);
    int samples =
        framebuffer_samples(view.width, view.height, is_moving && display_is_software() ? 1 : 2);
    if (!is_moving && self->samples == samples) {
        SDL_WaitEventTimeout(NULL, IDLE_MILLISECONDS);
    } else if (!studio_backdrop_draw(self->backdrop, &self->session.row, &view, samples,
                                     &self->picture, error)) {
        return false;
    }
    self->samples = samples;
    framebuffer_show(&self->picture, view.width, view.height);
    return true;
}

static void draw_nothing(void) {
    glClearColor(0.2F, 0.25F, 0.2F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    SDL_WaitEventTimeout(NULL, IDLE_MILLISECONDS);
}

static weald_string describe(const studio_session *session) {
    studio_counts counts = studio_row_count(&session->row);
    weald_string detail = {0};
    if (counts.triangles > 0) {
        detail = weald_format(", %zu triangles", counts.triangles);
    } else if (counts.removed > 0) {
        detail = weald_format(", %zu nodes removed (red)", counts.removed);
    }
    weald_string motion =
        weald_format("\n%zu bones in a wind of %g m/s", counts.bones, session->request.wind.speed);
    return weald_format("%zu segments%s%s", counts.segments, detail.text,
                        studio_session_is_animated(session) ? motion.text : "");
}

static void write_captions(const studio *self) {
    const studio_session *session = &self->session;
    const char *fault = studio_session_fault(session);
    weald_string title = studio_session_title(session);
    ui_caption(UI_TOP_LEFT, weald_format("%s\n%s%s%s", title.text, describe(session).text,
                                         fault ? "\n\nError: " : "", fault ? fault : "")
                                .text);
    ui_caption(UI_BOTTOM_LEFT, HELP);
    title = weald_format("%s%s - Weald", title.text, fault ? " (error)" : "");
    if (strcmp(title.text, SDL_GetWindowTitle(self->shown.screen.window)) != 0) {
        SDL_SetWindowTitle(self->shown.screen.window, title.text);
    }
}

static bool run(studio *self, weald_error *error) {
    const double longest_frame = 0.25; /* Seconds; trees do not leap after a pause. */
    for (;;) {
        SDL_Event event;
        while (window_poll(&self->shown, &event)) {
            handle(self, &event);
        }
        studio_session_update(&self->session, fmin(self->shown.elapsed, longest_frame));
        if (!window_begin_frame(&self->shown)) {
            return true;
        }
        if (!self->session.subject) {
            draw_nothing();
        } else if (!draw_trees(self, error)) {
            return false;
        }
        write_captions(self);
        window_end_frame(&self->shown);
    }
}

bool studio_open(const studio_options *options, const weald_context *context, weald_error *error) {
    studio self = {.camera = options->camera, .follows_trees = true};
    if (!window_open(&self.shown, "Weald", options->size, options->frame_limit, error)) {
        return false;
    }
    self.backdrop = studio_backdrop_create(error);
    bool ran = self.backdrop != NULL;
    if (ran) {
        studio_session_start(&self.session, options, context);
        ran = run(&self, error);
        if (ran && !self.session.subject) {
            *error = self.session.file_error;
            ran = false;
        }
        studio_session_end(&self.session);
    }
    framebuffer_free(&self.picture);
    studio_backdrop_free(self.backdrop);
    window_close(&self.shown);
    return ran;
}
