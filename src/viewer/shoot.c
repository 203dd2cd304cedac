#include "viewer/shoot.h"

#include "scene/forest/revision.h"
#include "viewer/cameras/orbit.h"

shoot_options shoot_defaults(quality_name quality) {
    weald_landscape_options landscape = weald_landscape_defaults();
    return (shoot_options){
        .size = {1280, 720},
        .quality = quality,
        .viewpoint = WEALD_VIEW_OVERVIEW,
        .daylight = landscape.daylight,
        .wind = weald_wind_defaults(),
        .region = landscape.region,
    };
}

bool shoot_open(forest_shoot *shoot, const weald_forest *forest, const shoot_options *options,
                const weald_context *context, weald_error *error) {
    weald_landscape_options landscape = {options->daylight, options->region,
                                         quality_of(options->quality).impostor_size};
    *shoot = (forest_shoot){0};
    if (weald_landscape_create(&shoot->landscape, forest, &landscape, context, error)) {
        shoot->renderer = forest_renderer_create(&shoot->landscape, context->threads, error);
    }
    return shoot->renderer != NULL;
}

bool shoot_hold(forest_shoot *shoot, bool is_held) {
    weald_landscape_discard(&shoot->next, &shoot->landscape);
    return weald_landscape_hold(&shoot->landscape, is_held);
}

bool shoot_prepare(forest_shoot *shoot, const weald_forest *forest, const weald_daylight *daylight,
                   const weald_context *context, weald_error *error) {
    return weald_landscape_revise(&shoot->next, &shoot->landscape, forest, daylight, context,
                                  error);
}

bool shoot_present(forest_shoot *shoot, weald_error *error) {
    return weald_landscape_adopt(&shoot->landscape, &shoot->next, forest_graph(shoot->renderer),
                                 error);
}

void shoot_close(forest_shoot *shoot) {
    film_free(&shoot->target);
    forest_renderer_free(shoot->renderer);
    weald_landscape_discard(&shoot->next, &shoot->landscape);
    weald_landscape_free(&shoot->landscape);
    *shoot = (forest_shoot){0};
}

bool shoot_first_view(const forest_shoot *shoot, const shoot_options *options, weald_view *view,
                      weald_error *error) {
    const double *place = options->placement;
    orbit_camera placed = {{place[0], place[1], place[2]},
                           0,
                           fmod(place[3], 360) * GLM_PI / 180,
                           place[4] * GLM_PI / 180};
    *view = orbit_view(&placed, options->size[0], options->size[1]);
    return options->is_placed ||
           weald_viewpoint_find(view, options->viewpoint, &shoot->landscape, error);
}
