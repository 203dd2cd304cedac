#include "scene/land.h"

#include "core/noise.h"

float weald_mottle(float size, double x, double y, float spacing) {
    float resolved = glm_clamp_zo(size / spacing - 1);
    /* Turned, so that the lattice does not line up with the terrain's cells. */
    return resolved > 0 ? resolved * weald_noise((uint64_t)size, (0.8 * x + 0.6 * y) / size,
                                                 (0.8 * y - 0.6 * x) / size)
                        : 0;
}

float weald_land_map(const weald_ground *ground, weald_map map, double x, double y,
                     float where_missing) {
    float value = weald_grid_sample(&ground->maps->grids[map], x, y);
    return isnan(value) ? where_missing : value;
}

weald_land weald_land_at(const weald_ground *ground, double x, double y, float spacing,
                         vec2s gradient) {
    float humidity = weald_land_map(ground, WEALD_MAP_HUMIDITY, x, y, 0);
    return (weald_land){
        .z = weald_grid_sample(&ground->heights, x, y),
        .slope = glms_vec2_norm(gradient),
        .wetness = glm_percentc(ground->dry, ground->wet, humidity),
        .hillside = weald_mottle(130, x, y, spacing),
        .patch = weald_mottle(23, x, y, spacing),
    };
}

weald_patch weald_patch_over(const weald_ground *ground, double x, double y, double size) {
    weald_region region =
        weald_region_overlap((weald_region){x, y, x + size, y + size}, ground->region);
    double spacing = size / (WEALD_PATCH_SIDE - 1);
    return (weald_patch){x, y, spacing,
                         weald_min(WEALD_PATCH_SIDE, (int)((region.x1 - region.x0) / spacing) + 2),
                         weald_min(WEALD_PATCH_SIDE, (int)((region.y1 - region.y0) / spacing) + 2)};
}

weald_texel_range weald_patch_near(const weald_patch *patch, double x, double y, vec2s reach) {
    double column = (x - patch->x) / patch->spacing;
    double row = (y - patch->y) / patch->spacing;
    double across = reach.x / patch->spacing + 0.5;
    double along = reach.y / patch->spacing + 0.5;
    return (weald_texel_range){weald_max(weald_floor(column - across) + 1, 0),
                               weald_min(weald_floor(column + across), patch->columns - 1),
                               weald_max(weald_floor(row - along) + 1, 0),
                               weald_min(weald_floor(row + along), patch->rows - 1)};
}

static int stride_of(const weald_patch *patch, const weald_grid *heights) {
    double texels = fmin(fmin(heights->dx, heights->dy), 12) / patch->spacing;
    return texels >= 10 ? 5 : texels >= 3.5 ? 3 : 1; /* Each divides the texels' span. */
}

static void *texel_at(const weald_patch_field *field, int index) {
    return (char *)field->texels + index * field->texel_size;
}

/* Fills the texels between `last` and the one `stride` steps before it. */
static void interpolate(const weald_patch_field *field, int last, int step, int stride) {
    const float *from = texel_at(field, last);
    const float *to = texel_at(field, last - stride * step);
    for (int back = 1; back < stride; back++) {
        float *between = texel_at(field, last - back * step);
        float share = (float)back / (float)stride;
        for (int i = 0; i < field->channels; i++) {
            between[i] = weald_mix(from[i], to[i], share);
        }
    }
}

void weald_patch_fill(const weald_patch *patch, const weald_ground *ground,
                      const weald_patch_field *field) {
    int stride = stride_of(patch, &ground->heights);
    int last_column = (patch->columns + stride - 2) / stride * stride;
    for (int row = 0; row < patch->rows + stride - 1; row += stride) {
        int start = row * WEALD_PATCH_SIDE;
        for (int column = 0; column <= last_column; column += stride) {
            field->sample(field->user, patch->x + column * patch->spacing,
                          patch->y + row * patch->spacing, texel_at(field, start + column));
            if (column > 0) {
                interpolate(field, start + column, 1, stride);
            }
        }
        for (int column = 0; row > 0 && column <= last_column; column++) {
            interpolate(field, start + column, WEALD_PATCH_SIDE, stride);
        }
    }
}
