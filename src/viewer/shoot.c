#include "viewer/shoot.h"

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

/* The last one stays if the new landscape cannot be made. */
static bool start_afresh(forest_shoot *shoot, const weald_forest *forest,
                         const weald_landscape_options *options, weald_error *error) {
    weald_landscape fresh;
    if (!weald_landscape_create(&fresh, forest, options, &shoot->context, error)) {
        weald_landscape_free(&fresh);
        return false;
    }
    forest_renderer_free(shoot->renderer); /* Its workers read the landscape until it is gone. */
    weald_landscape_free(&shoot->landscape);
    shoot->landscape = fresh;
    shoot->renderer = forest_renderer_create(&shoot->landscape, shoot->context.threads, error);
    return shoot->renderer != NULL;
}

bool shoot_open(forest_shoot *shoot, const weald_forest *forest, const shoot_options *options,
                const weald_context *context, weald_error *error) {
    weald_landscape_options landscape = {options->daylight, options->region,
                                         quality_of(options->quality).impostor_size};
    *shoot = (forest_shoot){.context = *context};
    return start_afresh(shoot, forest, &landscape, error);
}

static bool change(forest_shoot *shoot, const weald_forest *forest, weald_daylight daylight,
                   weald_error *error) {
    weald_landscape *landscape = &shoot->landscape;
    if (weald_landscape_can_change(landscape, forest, &daylight)) {
        return weald_landscape_change(landscape, forest, &daylight, forest_graph(shoot->renderer),
                                      &shoot->context, error);
    }
    weald_landscape_options options = landscape->options;
    options.daylight = daylight;
    return start_afresh(shoot, forest, &options, error);
}

bool shoot_replant(forest_shoot *shoot, const weald_forest *forest, weald_error *error) {
    return change(shoot, forest, shoot->landscape.options.daylight, error);
}

bool shoot_relight(forest_shoot *shoot, const weald_daylight *daylight, weald_error *error) {
    return change(shoot, shoot->landscape.forest, *daylight, error);
}

void shoot_close(forest_shoot *shoot) {
    film_free(&shoot->target);
    forest_renderer_free(shoot->renderer);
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
