/* Every change grows a whole new row, which replaces the old one only if all went well. */
#include "viewer/studio/session.h"

#include <string.h>

typedef struct {
    const char *name;
    studio_stage stage;
    bool is_animated;
} view_kind;

/* The course's pages, by their number key. */
static const view_kind VIEWS[] = {
    [1] = {"skeleton", STUDIO_SKELETON, false},
    [2] = {"simplified", STUDIO_SIMPLIFIED, false},
    [3] = {"rough", STUDIO_ROUGH, false},
    [4] = {"sections", STUDIO_FRAMES, false},
    [5] = {"final mesh", STUDIO_MESH, false},
    [6] = {"animated skeleton", STUDIO_SIMPLIFIED, true},
    [7] = {"animated mesh", STUDIO_MESH, true},
};

static const float WIND_SPEEDS[] = {0, 2, 5, 10, 15, 20, 30, 40}; /* m/s */
static const float AGE_STEP = 0.125F;

/* Shows these trees of `subject`, or changes nothing but `fault`. */
static bool regrow(studio_session *session, const studio_model *subject, studio_request request,
                   int view, weald_error *fault) {
    studio_request shown = request;
    shown.stage = VIEWS[view].stage;
    shown.wind.speed = VIEWS[view].is_animated ? request.wind.speed : 0;
    studio_row row;
    if (!studio_row_create(&row, subject, &shown, fault)) {
        studio_row_free(&row);
        return false;
    }
    studio_row_free(&session->row);
    session->row = row;
    session->request = request;
    session->view = view;
    session->rows++;
    *fault = session->growth_error = (weald_error){0};
    return true;
}

static void reload(studio_session *session) {
    session->version = weald_file_version(session->path);
    studio_model *subject =
        studio_model_load(session->path, session->context, &session->file_error);
    if (!subject ||
        !regrow(session, subject, session->request, session->view, &session->file_error)) {
        studio_model_free(subject);
        weald_note(session->context, "%s", session->file_error.message);
        return;
    }
    studio_model_free(session->subject);
    session->subject = subject;
    session->subjects++;
}

void studio_session_start(studio_session *session, const studio_options *options,
                          const weald_context *context) {
    *session = (studio_session){
        .path = options->model_path, .context = context, .request = options->request};
    for (int view = 1; view < WEALD_COUNT(VIEWS); view++) {
        session->view = VIEWS[view].stage == options->request.stage ? view : session->view;
    }
    reload(session);
}

void studio_session_end(studio_session *session) {
    studio_row_free(&session->row);
    studio_model_free(session->subject);
    *session = (studio_session){0};
}

/* The trees are not regrown, so that they visibly respond to the change. */
static void change_wind(studio_session *session, int way) {
    float *speed = &session->request.wind.speed;
    for (int i = 0; i < WEALD_COUNT(WIND_SPEEDS); i++) {
        float next = WIND_SPEEDS[way > 0 ? i : WEALD_COUNT(WIND_SPEEDS) - 1 - i];
        if ((float)way * (next - *speed) > 0) {
            *speed = next;
            break;
        }
    }
    if (studio_session_is_animated(session)) {
        session->row.request.wind.speed = *speed;
    }
}

static studio_request aged(studio_request request, float change) {
    request.grow.age = glm_clamp_zo(studio_age(&request) + change);
    request.last_age = NAN;
    return request;
}

void studio_session_press(studio_session *session, SDL_Keycode key) {
    studio_request request = session->request;
    int view = session->view;
    switch (key) {
    case SDLK_UP: change_wind(session, 1); return;
    case SDLK_DOWN: change_wind(session, -1); return;
    case SDLK_SPACE: request.grow.seed += (uint32_t)request.count; break;
    case SDLK_BACKSPACE: request.grow.seed -= (uint32_t)request.count; break;
    case SDLK_RIGHT: request = aged(request, AGE_STEP); break;
    case SDLK_LEFT: request = aged(request, -AGE_STEP); break;
    default:
        if (key < SDLK_1 || key >= SDLK_0 + WEALD_COUNT(VIEWS)) {
            return;
        }
        view = key - SDLK_0;
    }
    if (session->subject) {
        regrow(session, session->subject, request, view, &session->growth_error);
    }
}

void studio_session_update(studio_session *session, double elapsed) {
    if (weald_file_version(session->path) != session->version) {
        reload(session);
    }
    if (session->subject && studio_session_is_animated(session)) {
        session->request.time += elapsed;
        studio_row_advance(&session->row, session->request.time);
    }
}

bool studio_session_is_animated(const studio_session *session) {
    return VIEWS[session->view].is_animated;
}

weald_string studio_session_title(const studio_session *session) {
    const char *slash = strrchr(session->path, '/');
    return weald_format("%s: %s, seed %u, age %.2f", slash ? slash + 1 : session->path,
                        VIEWS[session->view].name, session->request.grow.seed,
                        studio_age(&session->request));
}

const char *studio_session_fault(const studio_session *session) {
    if (session->file_error.kind != WEALD_ERROR_NONE) {
        return session->file_error.message;
    }
    return session->growth_error.kind != WEALD_ERROR_NONE ? session->growth_error.message : NULL;
}
