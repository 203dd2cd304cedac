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
    studio_backdrop *set;
    studio_session session;
    studio_camera camera;
    bool follows_trees; /* Until the user moves it, the camera aims again at each new row. */
    orbit_camera orbit;
    framebuffer picture;
    int samples;        /* A side, in that picture; 0 while it is out of date. */
    int subjects, rows; /* The session's counts, as they were for that picture. */
} studio;

static weald_view current_view(const studio *room) {
    return orbit_view(&room->orbit, room->shown.width, room->shown.height);
}

static void take_shot(studio *room, studio_shot shot) {
    room->camera.shot = shot;
    room->follows_trees = true;
    room->samples = 0;
}

/* The number keys go by their place, since on a French keyboard they need Shift to be digits. */
static SDL_Keycode key_of(const SDL_Keysym *key) {
    if (key->scancode >= SDL_SCANCODE_1 && key->scancode <= SDL_SCANCODE_9) {
        return SDLK_1 + (SDL_Keycode)(key->scancode - SDL_SCANCODE_1);
    }
    bool on_pad = key->sym >= SDLK_KP_1 && key->sym <= SDLK_KP_9;
    return on_pad ? SDLK_1 + (key->sym - SDLK_KP_1) : key->sym;
}

static void handle(studio *room, const SDL_Event *event) {
    weald_view view = current_view(room);
    if (orbit_follow(&room->orbit, event, &view, NULL, NULL)) {
        room->follows_trees = false;
        room->samples = 0;
    }
    /* A held key would ask for trees faster than they grow. */
    if (event->type != SDL_KEYDOWN || event->key.repeat) {
        return;
    }
    switch (event->key.keysym.sym) {
    case SDLK_w: take_shot(room, STUDIO_WHOLE); break;
    case SDLK_n: take_shot(room, STUDIO_NEAR); break;
    case SDLK_t: take_shot(room, STUDIO_TRUNK); break;
    default: studio_session_press(&room->session, key_of(&event->key.keysym));
    }
}

/* Brings the set and the camera up to date with the session and the window. */
static bool catch_up(studio *room, weald_error *error) {
    const studio_session *session = &room->session;
    bool is_resized = room->picture.width != room->samples * room->shown.width ||
                      room->picture.height != room->samples * room->shown.height;
    if (room->rows != session->rows || is_resized) {
        room->samples = 0;
    }
    if (room->samples == 0 && room->follows_trees) {
        weald_view lens = current_view(room);
        room->orbit = studio_aim(&room->camera, &session->row, &lens);
    }
    bool has_new_subject = room->subjects != session->subjects;
    room->subjects = session->subjects;
    room->rows = session->rows;
    return !has_new_subject || studio_backdrop_use_materials(room->set, session->subject, error);
}

/* In software, a moving picture is drawn quickly, and a still one is drawn finely, once. */
static bool draw_trees(studio *room, weald_error *error) {
    if (!catch_up(room, error)) {
        return false;
    }
    weald_view view = current_view(room);
    bool is_moving = room->samples == 0 || studio_session_is_animated(&room->session);
    int samples =
        framebuffer_samples(view.width, view.height, is_moving && display_is_software() ? 1 : 2);
    if (!is_moving && room->samples == samples) {
        SDL_WaitEventTimeout(NULL, IDLE_MILLISECONDS);
    } else if (!studio_backdrop_draw(room->set, &room->session.row, &view, samples, &room->picture,
                                     error)) {
        return false;
    }
    room->samples = samples;
    framebuffer_show(&room->picture, view.width, view.height);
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

static void write_captions(const studio *room) {
    const studio_session *session = &room->session;
    const char *fault = studio_session_fault(session);
    weald_string title = studio_session_title(session);
    ui_caption(UI_TOP_LEFT, weald_format("%s\n%s%s%s", title.text, describe(session).text,
                                         fault ? "\n\nError: " : "", fault ? fault : "")
                                .text);
    ui_caption(UI_BOTTOM_LEFT, HELP);
    title = weald_format("%s%s - Weald", title.text, fault ? " (error)" : "");
    if (strcmp(title.text, SDL_GetWindowTitle(room->shown.screen.window)) != 0) {
        SDL_SetWindowTitle(room->shown.screen.window, title.text);
    }
}

static bool run(studio *room, weald_error *error) {
    const double longest_frame = 0.25; /* Seconds; trees do not leap after a pause. */
    for (;;) {
        SDL_Event event;
        while (window_poll(&room->shown, &event)) {
            handle(room, &event);
        }
        studio_session_update(&room->session, fmin(room->shown.elapsed, longest_frame));
        if (!window_begin_frame(&room->shown)) {
            return true;
        }
        if (!room->session.subject) {
            draw_nothing();
        } else if (!draw_trees(room, error)) {
            return false;
        }
        write_captions(room);
        window_end_frame(&room->shown);
    }
}

bool studio_open(const studio_options *options, const weald_context *context, weald_error *error) {
    studio room = {.camera = options->camera, .follows_trees = true};
    if (!window_open(&room.shown, "Weald", options->size, options->frame_limit, error)) {
        return false;
    }
    room.set = studio_backdrop_create(error);
    bool ran = room.set != NULL;
    if (ran) {
        studio_session_start(&room.session, options, context);
        ran = run(&room, error);
        if (ran && !room.session.subject) {
            *error = room.session.file_fault;
            ran = false;
        }
        studio_session_end(&room.session);
    }
    framebuffer_free(&room.picture);
    studio_backdrop_free(room.set);
    window_close(&room.shown);
    return ran;
}
