/* Draws each card as a speckled ellipse of its opaque area, into a bitmap with a word for a row. */
#include "tree/meshing/crown_coverage.h"

#include "core/random.h"

enum { COLUMNS = 64, ROWS = 64, SIDE_VIEWS = 5 };

static const float SPECKLE_DENSITY = 0.75F; /* Of two random words, joined by OR. */

weald_crown_cylinder weald_crown_cylinder_around(const weald_card *cards, size_t count) {
    vec3s low = cards[0].center, high = low;
    float longest = FLT_MIN;
    for (size_t i = 0; i < count; i++) {
        low = glms_vec3_minv(low, cards[i].center);
        high = glms_vec3_maxv(high, cards[i].center);
        longest = glm_max(longest, glms_vec3_norm2(cards[i].along));
    }
    vec3s extent = glms_vec3_adds(glms_vec3_sub(high, low), sqrtf(longest));
    return (weald_crown_cylinder){.center = glms_vec3_center(low, high),
                                  .width = 1.15F * glm_max(extent.x, extent.z),
                                  .height = 1.05F * extent.y};
}

/* The first of `count` pixels that lies past `place`. */
static int pixel_after(float place, int count) {
    return (int)glm_clamp(place + 1, 0, (float)count);
}

static uint64_t bits_below(int column) {
    return column < COLUMNS ? ((uint64_t)1 << column) - 1 : UINT64_MAX;
}

/* `a` and `b` are conjugate radii. */
static void draw_ellipse(uint64_t *rows, vec2s center, vec2s a, vec2s b, uint64_t speckle) {
    float height2 = a.y * a.y + b.y * b.y, height = sqrtf(height2);
    if (!(height > 1e-3F)) {
        return;
    }
    float shear = (a.x * a.y + b.x * b.y) / height2,
          widening = fabsf(glms_vec2_cross(a, b)) / height2;
    int end = pixel_after(center.y + height, ROWS);
    for (int row = pixel_after(center.y - height, ROWS); row < end; row++) {
        float rise = (float)row - center.y, middle = center.x + shear * rise;
        float half = widening * sqrtf(glm_max(height2 - rise * rise, 0));
        speckle = speckle << 13 | speckle >> 51;
        rows[row] |= speckle & bits_below(pixel_after(middle + half, COLUMNS)) &
                     ~bits_below(pixel_after(middle - half, COLUMNS));
    }
}

static vec2s project(vec3s vector, const vec3s axes[2], float scale) {
    return (vec2s){
        {scale * glms_vec3_dot(vector, axes[0]), scale * glms_vec3_dot(vector, axes[1])}};
}

/* The axes are in pixels for each unit of length. */
static float count_pixels(const weald_crown_cylinder *cylinder, const vec3s axes[2],
                          const weald_card *cards, size_t count, float gain) {
    uint64_t rows[ROWS] = {0};
    for (const weald_card *card = cards; card < cards + count; card++) {
        vec2s center = project(glms_vec3_sub(card->center, cylinder->center), axes, 1);
        float radius = sqrtf(gain * card->fill / (SPECKLE_DENSITY * GLM_PIf));
        uint64_t bits = weald_hash(card->leaf, 0);
        draw_ellipse(rows, glms_vec2_add(center, (vec2s){{COLUMNS / 2.0F, ROWS / 2.0F}}),
                     project(card->along, axes, radius), project(card->across, axes, radius),
                     bits | (bits << 29 | bits >> 35));
    }
    int pixels = 1;
    for (int row = 0; row < ROWS; row++) {
        pixels += __builtin_popcountll(rows[row]);
    }
    return (float)pixels;
}

weald_cover weald_cover_of(const weald_crown_cylinder *cylinder, const weald_card *cards,
                           size_t count, float gain) {
    float level = COLUMNS / cylinder->width;
    vec3s ground[2] = {{{level, 0, 0}}, {{0, 0, ROWS / cylinder->width}}};
    weald_cover cover = {.above = count_pixels(cylinder, ground, cards, count, gain)};
    for (int view = 0; view < SIDE_VIEWS; view++) {
        /* Each view samples other heights, lest level tiers of leaves beat with the rows. */
        float offset = (float)view / SIDE_VIEWS;
        float azimuth = GLM_PIf * ((float)view + 0.5F) / SIDE_VIEWS;
        vec3s axes[2] = {{{level * cosf(azimuth), 0, level * sinf(azimuth)}},
                         {{0, ROWS / cylinder->height, 0}}};
        weald_crown_cylinder shifted = *cylinder;
        shifted.center.y += offset * cylinder->height / ROWS;
        cover.side += count_pixels(&shifted, axes, cards, count, gain) / SIDE_VIEWS;
    }
    return cover;
}
