#include "lod/tile_painting.h"

#include "lod/canopy.h"
#include "lod/canopy_estimate.h"
#include "lod/scars.h"
#include "scene/ground_pictures.h"
#include "scene/soil.h"

enum { SIDE = WEALD_TILE_SIDE };

static void sample_land(const void *user, double x, double y, void *sample) {
    const weald_tile_painting *painting = user;
    const weald_landscape *landscape = painting->landscape;
    const weald_ground *ground = &landscape->ground;
    vec2s gradient = weald_ground_gradient(ground, x, y, painting->patch.spacing);
    vec3s normal = glms_vec3_normalize(weald_vec3(-gradient.x, -gradient.y, 1));
    float facing = glm_max(glms_vec3_dot(normal, landscape->options.daylight.to_sun), 0);
    weald_texel *texel = sample;
    texel->land = weald_land_at(ground, x, y, (float)painting->patch.spacing, gradient);
    texel->sun = facing * weald_grid_sample(&landscape->sun, x, y);
    texel->sky = weald_land_map(ground, WEALD_MAP_ACCESSIBILITY, x, y, 1);
}

/* Fills each texel up to its `shadow`: all that trees have no part in. */
static void paint_land(const weald_tile_painting *painting) {
    const weald_patch_field field = {painting->texels, sizeof(weald_texel),
                                     offsetof(weald_texel, shadow) / sizeof(float), sample_land,
                                     painting};
    weald_patch_fill(&painting->patch, &painting->landscape->ground, &field);
}

bool weald_tile_painting_create(weald_tile_painting *painting, const weald_tile *tile,
                                const weald_landscape *landscape, weald_error *error) {
    weald_region region = weald_tile_region(tile, landscape);
    *painting = (weald_tile_painting){
        .landscape = landscape,
        .patch = weald_patch_over(&landscape->ground, tile->x, tile->y, tile->size),
        .has_canopy = weald_tile_has_canopy(tile, landscape),
        .texels = weald_allocate((size_t)SIDE * SIDE, sizeof(weald_texel), error),
    };
    if (!painting->texels) {
        return false;
    }
    paint_land(painting);
    if (landscape->limits.has_growth && !weald_scars_paint(painting, error)) {
        return false;
    }
    if (!weald_tile_has_trees(tile, landscape)) {
        weald_canopy_estimate(painting);
        return true;
    }
    if (!weald_tree_instances_to_paint(&painting->trees, landscape, region, painting->patch.spacing,
                                       error)) {
        return false;
    }
    weald_canopy_paint(painting);
    return true;
}

void weald_tile_painting_free(weald_tile_painting *painting) {
    free(painting->trees.items);
    free(painting->texels);
    painting->texels = NULL;
}

static float stored_sun(float over_sky) {
    return sqrtf(over_sky / WEALD_SUN_RANGE);
}

/* As in common.glsl. */
static float sun_through_gaps(const weald_tile_painting *painting, int column, int row) {
    const float stray_sun = 0.06F; /* Scattered down through any canopy. */
    const weald_image *flecks = weald_mipmap_level(
        &painting->landscape->grain, WEALD_FLECK_PERIOD / (float)painting->patch.spacing);
    weald_pixel fleck = weald_image_texel(
        flecks,
        (float)((painting->patch.x + column * painting->patch.spacing) / WEALD_FLECK_PERIOD),
        (float)((painting->patch.y + row * painting->patch.spacing) / WEALD_FLECK_PERIOD));
    return weald_mix(stray_sun, 1, (float)fleck.alpha / 255);
}

/* Water lies level, whatever the slope under it. */
static float sun_on_soil(const weald_soil *soil, float sun_on_slope) {
    const float level_sun = 0.55F;
    float sun = sun_on_slope * soil->relief;
    sun = weald_mix(sun, sun > 0 ? level_sun : 0, soil->river);
    return weald_mix(sun, sun > 0 ? level_sun : 0, soil->lake);
}

static void add_scars(weald_soil *soil, const weald_texel *texel) {
    const vec3s ash = {{0.024F, 0.021F, 0.018F}};
    /* Slash keeps the ground's mottling. */
    vec3s slash = glms_vec3_scale(weald_vec3(1.15F, 0.8F, 0.48F), soil->color.y);
    float dry = (1 - soil->water) * (1 - 0.6F * soil->rock);
    soil->color = glms_vec3_lerp(soil->color, slash, 0.8F * dry * texel->felled);
    soil->color = glms_vec3_lerp(soil->color, ash, 0.92F * dry * texel->scorched);
    soil->litter = glm_max(soil->litter, dry * glm_max(texel->felled, texel->scorched));
}

static void finish_texel(const weald_tile_painting *painting, int column, int row,
                         weald_pixel *color, weald_pixel *surface) {
    const weald_texel *texel = weald_tile_painting_at(painting, column, row);
    weald_soil soil = weald_soil_at(&painting->landscape->ground, &texel->land, texel->sheltered,
                                    painting->patch.x + column * painting->patch.spacing,
                                    painting->patch.y + row * painting->patch.spacing,
                                    (float)painting->patch.spacing);
    if (texel->felled + texel->scorched > 0) {
        add_scars(&soil, texel);
    }
    float sky = glm_max(texel->sky * (1 - 0.45F * texel->sheltered), 0.05F);
    float open_sun = sun_on_soil(&soil, texel->sun) / sky;
    vec3s ground = glms_vec3_scale(soil.color, sky * (1 - texel->canopy));
    vec3s both = glms_vec3_add(ground, texel->canopy_color);
    float crowns_share = texel->canopy_color.y / (both.y + 1e-9F);
    float sun =
        weald_mix(open_sun * weald_mix(1, sun_through_gaps(painting, column, row), texel->shadow),
                  texel->canopy_sun / (texel->canopy + 1e-9F), crowns_share);
    *color = weald_pixel_from_linear(both, stored_sun(sun));
    *surface = (weald_pixel){weald_byte(stored_sun(open_sun)), weald_byte(soil.rock),
                             weald_byte(soil.litter), weald_byte(soil.water)};
}

/* Repeats the last painted column and row, so that filtering finds no edge. */
static void extend(const weald_tile_painting *painting, const weald_image *image) {
    for (int row = 0; row < SIDE; row++) {
        for (int column = row < painting->patch.rows ? painting->patch.columns : 0; column < SIDE;
             column++) {
            *weald_image_at(image, column, row) =
                *weald_image_at(image, weald_min(column, painting->patch.columns - 1),
                                weald_min(row, painting->patch.rows - 1));
        }
    }
}

bool weald_tile_painting_store(const weald_tile_painting *painting, weald_tile *tile,
                               weald_error *error) {
    weald_image color = {0};
    weald_image surface = {0};
    bool stored = weald_image_create(&color, SIDE, SIDE, error) &&
                  weald_image_create(&surface, SIDE, SIDE, error);

    for (int row = 0; stored && row < painting->patch.rows; row++) {
        for (int column = 0; column < painting->patch.columns; column++) {
            finish_texel(painting, column, row, weald_image_at(&color, column, row),
                         weald_image_at(&surface, column, row));
        }
    }
    if (stored) {
        bool needs_surface = weald_tile_is_finest(tile, painting->landscape);
        extend(painting, &color);
        extend(painting, &surface);
        stored = weald_mipmap_build(&tile->color, &color, WEALD_ALPHA_IS_DATA, error) &&
                 (!needs_surface ||
                  weald_mipmap_build(&tile->surface, &surface, WEALD_ALPHA_IS_DATA, error));
    }
    weald_image_free(&color);
    weald_image_free(&surface);
    return stored;
}
