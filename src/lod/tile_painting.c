#include "lod/tile_painting.h"

#include "lod/canopy.h"
#include "lod/ground_pictures.h"
#include "lod/soil.h"

enum { SIDE = WEALD_TILE_SIDE };

static float map_at(const weald_ground *ground, weald_map map, double x, double y,
                    float where_missing) {
    float value = weald_grid_sample(&ground->maps->grids[map], x, y);
    return isnan(value) ? where_missing : value;
}

static weald_land land_at(const weald_tile_painting *painting, int column, int row) {
    const weald_ground *ground = &painting->landscape->ground;
    double x = painting->x + column * painting->spacing;
    double y = painting->y + row * painting->spacing;
    vec2s gradient = weald_ground_gradient(ground, x, y, painting->spacing);
    vec3s normal = glms_vec3_normalize(weald_vec3(-gradient.x, -gradient.y, 1));
    float facing = glm_max(glms_vec3_dot(normal, painting->landscape->options.daylight.to_sun), 0);
    return (weald_land){{
        .z = weald_grid_sample(&ground->heights, x, y),
        .slope = glms_vec2_norm(gradient),
        .wetness =
            glm_percentc(ground->dry, ground->wet, map_at(ground, WEALD_MAP_HUMIDITY, x, y, 0)),
        .sun = facing * weald_grid_sample(&ground->sun, x, y),
        .sky = map_at(ground, WEALD_MAP_ACCESSIBILITY, x, y, 1),
        .hillside = weald_mottle(130, x, y, (float)painting->spacing),
        .patch = weald_mottle(23, x, y, (float)painting->spacing),
    }};
}

static weald_land land_between(const weald_land *from, const weald_land *to, float share) {
    weald_land between;
    for (int i = 0; i < WEALD_COUNT(between.values); i++) {
        between.values[i] = weald_mix(from->values[i], to->values[i], share);
    }
    return between;
}

/* Where the terrain is much coarser than the texels, it is sampled at every few of them. */
static int stride_of(const weald_tile_painting *painting) {
    const weald_grid *heights = &painting->landscape->ground.heights;
    double texels = fmin(fmin(heights->dx, heights->dy), 12) / painting->spacing;
    return texels >= 10 ? 5 : texels >= 3.5 ? 3 : 1; /* Each divides the texels' span. */
}

static void paint_land(const weald_tile_painting *painting) {
    int stride = stride_of(painting);
    int last_column = (painting->columns + stride - 2) / stride * stride;
    for (int row = 0; row < painting->rows + stride - 1; row += stride) {
        weald_texel *line = weald_tile_painting_at(painting, 0, row);
        for (int column = 0; column <= last_column; column += stride) {
            line[column].land = land_at(painting, column, row);
            for (int back = 1; column > 0 && back < stride; back++) {
                line[column - back].land = land_between(
                    &line[column].land, &line[column - stride].land, (float)back / (float)stride);
            }
        }
        for (int back = 1; row > 0 && back < stride; back++) {
            for (int column = 0; column <= last_column; column++) {
                weald_tile_painting_at(painting, column, row - back)->land =
                    land_between(&line[column].land,
                                 &weald_tile_painting_at(painting, column, row - stride)->land,
                                 (float)back / (float)stride);
            }
        }
    }
}

bool weald_tile_painting_create(weald_tile_painting *painting, const weald_tile *tile,
                                const weald_landscape *landscape, weald_error *error) {
    weald_region region = weald_tile_region(tile, landscape);
    double spacing = weald_tile_texel(tile);
    *painting = (weald_tile_painting){
        .landscape = landscape,
        .x = tile->x,
        .y = tile->y,
        .spacing = spacing,
        .columns = weald_min(SIDE, (int)((region.x1 - region.x0) / spacing) + 2),
        .rows = weald_min(SIDE, (int)((region.y1 - region.y0) / spacing) + 2),
        .has_canopy = weald_tile_has_canopy(tile, landscape),
        .texels = weald_allocate((size_t)SIDE * SIDE, sizeof(weald_texel), error),
    };
    if (!painting->texels) {
        return false;
    }
    paint_land(painting);
    if (!weald_tile_has_trees(tile, landscape)) {
        weald_canopy_estimate(painting);
        return true;
    }
    if (!weald_tree_instances_gather(&painting->trees, landscape, region, true, error)) {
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
    const weald_image *flecks = weald_mipmap_level(&painting->landscape->grain,
                                                   WEALD_FLECK_PERIOD / (float)painting->spacing);
    weald_pixel fleck = weald_image_texel(
        flecks, (float)((painting->x + column * painting->spacing) / WEALD_FLECK_PERIOD),
        (float)((painting->y + row * painting->spacing) / WEALD_FLECK_PERIOD));
    return weald_mix(stray_sun, 1, (float)fleck.alpha / 255);
}

static void finish_texel(const weald_tile_painting *painting, int column, int row,
                         weald_pixel *color, weald_pixel *surface) {

    const weald_texel *texel = weald_tile_painting_at(painting, column, row);
    weald_soil soil =
        weald_soil_at(painting->landscape, texel, painting->x + column * painting->spacing,
                      painting->y + row * painting->spacing, (float)painting->spacing);
    float sky = glm_max(texel->land.sky * (1 - 0.45F * texel->sheltered), 0.05F);
    float open_sun = soil.sun / sky;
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
        for (int column = row < painting->rows ? painting->columns : 0; column < SIDE; column++) {
            *weald_image_at(image, column, row) =
                *weald_image_at(image, weald_min(column, painting->columns - 1),
                                weald_min(row, painting->rows - 1));
        }
    }
}

bool weald_tile_painting_store(const weald_tile_painting *painting, weald_tile *tile,
                               weald_error *error) {
    weald_image color = {0};
    weald_image surface = {0};
    bool stored = weald_image_create(&color, SIDE, SIDE, error) &&
                  weald_image_create(&surface, SIDE, SIDE, error);

    for (int row = 0; stored && row < painting->rows; row++) {
        for (int column = 0; column < painting->columns; column++) {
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
