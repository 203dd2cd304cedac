/* Hill shading, with a warm sun from the north-west and cool shadows, in the manner of Imhof. */
#include "figures/relief.h"

#include "core/parallel.h"
#include "terrain/water.h"

static const vec3s SUN = {{-0.5F, 0.5F, 0.7071F}};
static const vec3s SHADOW_LIGHT = {{0.13F, 0.17F, 0.27F}}; /* Of the light on level ground. */
static const uint32_t SHALLOW_WATER = 0x62a6d2;
static const uint32_t DEEP_WATER = 0x3f7fb5;
static const uint32_t RIVER_WATER = 0x559acb;
static const float DARKENING_DEPTH = 6; /* Metres of water that are half way to its deep colour. */
static const float THINNEST_RIVER = 1.1F; /* Pixels. */

typedef struct {
    weald_image *image;
    const weald_maps *maps;
    const weald_overlay *overlay;
    weald_region region;
    double pixel_width, pixel_height; /* Metres. */
    float paleness;
} relief;

/* The rise per metre between places `dx`, `dy` either side of a place, at which it is `height`. */
static float rise_across(const weald_grid *heights, double x, double y, double dx, double dy,
                         float height) {
    float ahead = weald_grid_sample(heights, x + dx, y + dy);
    float behind = weald_grid_sample(heights, x - dx, y - dy);
    float rise = isnan(ahead)    ? height - behind
                 : isnan(behind) ? ahead - height
                                 : (ahead - behind) / 2;
    return isnan(rise) ? 0 : rise / (float)(dx + dy);
}

/* Over at least a cell, so that neither a large pixel aliases nor a small one shows facets. */
static vec2s gradient_at(const relief *self, double x, double y, float height) {
    const weald_grid *heights = &self->maps->terrain->heights;
    return (vec2s){
        {rise_across(heights, x, y, fmax(heights->dx, self->pixel_width) / 2, 0, height),
         rise_across(heights, x, y, 0, fmax(heights->dy, self->pixel_height) / 2, height)}};
}

/* 1 on level ground. */
static vec3s light_on(vec2s gradient, float shading) {
    vec3s normal = glms_vec3_normalize(weald_vec3(-gradient.x, -gradient.y, 1));
    float sun = glm_max(glms_vec3_dot(normal, SUN), 0) / SUN.z;
    sun = sun > 1 ? 1 + (sun - 1) * 0.6F : sun * sqrtf(sun);
    vec3s light = weald_along(SHADOW_LIGHT, glms_vec3_sub(glms_vec3_one(), SHADOW_LIGHT), sun);
    return glms_vec3_lerp(glms_vec3_one(), light, shading);
}

static vec3s add_water(const relief *self, double x, double y, float height, vec2s gradient,
                       vec3s color) {
    float pixel = (float)fmax(self->pixel_width, self->pixel_height);
    weald_river_bank bank = weald_nearest_river(self->maps, x, y, 2 * pixel);
    if (isfinite(bank.distance)) {
        /* A stream thinner than a pixel is drawn wider and fainter. */
        float drawn = glm_max(bank.width / pixel, THINNEST_RIVER);
        float from_middle = (bank.distance + bank.width / 2) / pixel;
        float strength = weald_mix(0.55F, 1, bank.width / pixel / drawn);
        color = glms_vec3_lerp(color, weald_linear(weald_rgb(RIVER_WATER)),
                               glm_clamp_zo(drawn / 2 + 0.5F - from_middle) * strength);
    }
    float depth = weald_water_depth(self->maps, x, y, height);
    if (isnan(depth)) {
        return color;
    }
    float from_shore = depth / (glms_vec2_norm(gradient) * pixel + 1e-6F);
    float deepness = glm_max(depth, 0) / (glm_max(depth, 0) + DARKENING_DEPTH);
    vec3s water = glms_vec3_lerp(weald_linear(weald_rgb(SHALLOW_WATER)),
                                 weald_linear(weald_rgb(DEEP_WATER)), deepness);
    return glms_vec3_lerp(color, water, glm_clamp_zo(from_shore + 0.5F));
}

static weald_pixel color_at(const relief *self, double x, double y) {
    const weald_grid *heights = &self->maps->terrain->heights;
    weald_region extent = weald_grid_region(heights);
    if (!(x >= 0 && y >= 0 && x <= extent.x1 && y <= extent.y1)) {
        return (weald_pixel){0};
    }
    float height = weald_grid_sample(heights, x, y);
    float value = weald_grid_sample(self->overlay->grid, x, y);
    if (isnan(height) || isnan(value)) {
        return (weald_pixel){0};
    }
    vec2s gradient = gradient_at(self, x, y, height);
    vec3s color = weald_linear(weald_scale_color(self->overlay->scale, value));
    color = glms_vec3_lerp(color, weald_linear(weald_rgb(0xe6e2d4)), self->paleness);
    color = glms_vec3_mul(color, light_on(gradient, self->overlay->shading));
    return weald_pixel_from_linear(
        self->overlay->water ? add_water(self, x, y, height, gradient, color) : color, 1);
}

static bool paint_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const relief *self = user;
    double y = self->region.y1 - ((double)row + 0.5) * self->pixel_height;
    for (int column = 0; column < self->image->width; column++) {
        double x = self->region.x0 + (column + 0.5) * self->pixel_width;
        *weald_image_at(self->image, column, (int)row) = color_at(self, x, y);
    }
    return true;
}

static bool paint(relief self, const weald_context *context, weald_error *error) {
    self.pixel_width = (self.region.x1 - self.region.x0) / self.image->width;
    self.pixel_height = (self.region.y1 - self.region.y0) / self.image->height;
    return weald_parallel_for("shading", self.image->height, paint_row, &self, context, error);
}

bool weald_paint_relief(weald_image *image, const weald_maps *maps, weald_region region,
                        const weald_context *context, weald_error *error) {
    weald_overlay tints = {&maps->terrain->heights, weald_map_scale(maps, WEALD_MAP_ELEVATION), 1,
                           true};
    return paint((relief){image, maps, &tints, region, .paleness = 0.6F}, context, error);
}

bool weald_paint_overlay(weald_image *image, const weald_maps *maps, weald_region region,
                         const weald_overlay *overlay, const weald_context *context,
                         weald_error *error) {
    return paint((relief){image, maps, overlay, region, .paleness = 0}, context, error);
}
