#include "viewer/render_session.h"

#include "lod/revision.h"
#include "viewer/cameras/orbit.h"

render_options render_defaults(quality_name quality) {
    weald_landscape_options landscape = weald_landscape_defaults();
    return (render_options){
        .size = {1280, 720},
        .quality = quality,
        .viewpoint = WEALD_VIEW_OVERVIEW,
        .daylight = landscape.daylight,
        .wind = weald_wind_defaults(),
        .region = landscape.region,
    };
}

bool render_session_open(render_session *session, const weald_forest *forest,
                         const render_options *options, const weald_context *context,
                         weald_error *error) {
    weald_landscape_options landscape = {options->daylight, options->region,
                                         quality_of(options->quality).impostor_size};
    *session = (render_session){0};
    if (weald_landscape_create(&session->landscape, forest, &landscape, context, error)) {
        session->renderer = forest_renderer_create(&session->landscape, context->threads, error);
    }
    return session->renderer != NULL;
}

bool render_session_hold(render_session *session, bool is_held) {
    weald_landscape_discard(&session->next, &session->landscape);
    return weald_landscape_hold(&session->landscape, is_held);
}

bool render_session_prepare(render_session *session, const weald_forest *forest,
                            const weald_daylight *daylight, const weald_context *context,
                            weald_error *error) {
    return weald_landscape_revise(&session->next, &session->landscape, forest, daylight, context,
                                  error);
}

bool render_session_present(render_session *session, weald_error *error) {
    return weald_landscape_adopt(&session->landscape, &session->next,
                                 forest_graph(session->renderer), error);
}

void render_session_close(render_session *session) {
    framebuffer_free(&session->target);
    forest_renderer_free(session->renderer);
    weald_landscape_discard(&session->next, &session->landscape);
    weald_landscape_free(&session->landscape);
    *session = (render_session){0};
}

bool render_session_first_view(const render_session *session, const render_options *options,
                               weald_view *view, weald_error *error) {
    const double *place = options->placement;
    orbit_camera placed = {{place[0], place[1], place[2]},
                           0,
                           fmod(place[3], 360) * GLM_PI / 180,
                           place[4] * GLM_PI / 180};
    *view = orbit_view(&placed, options->size[0], options->size[1]);
    return options->is_placed ||
           weald_viewpoint_find(view, options->viewpoint, &session->landscape, error);
}
