#include "scene/ground_pictures.h"

#include "core/noise.h"
#include "core/parallel.h"
#include "core/random.h"

enum { TUFT_SIDE = 256, GRAIN_SIDE = 512 };

/* A blade, a stem or a fallen leaf: a curved band that is widest at `belly`. In pixels. */
typedef struct {
    vec2s start;
    float heading, bend; /* Radians clockwise from up; the second over its whole length. */
    float length, width, belly;
    vec3s root_color, tip_color; /* As stored. */
} blade_stroke;

static vec2s stroke_point(const blade_stroke *line, float along) {
    float heading = line->heading + line->bend * along * along / 3;
    return glms_vec2_muladds((vec2s){{sinf(heading), -cosf(heading)}}, line->length * along,
                             line->start);
}

static void dab(const weald_image *image, vec2s centre, float radius, vec3s color) {
    for (int y = weald_floor(centre.y - radius - 1); y <= weald_floor(centre.y + radius + 1); y++) {
        for (int x = weald_floor(centre.x - radius - 1); x <= weald_floor(centre.x + radius + 1);
             x++) {
            uint8_t cover = weald_byte(radius + 0.5F -
                                       glms_vec2_distance(centre, (vec2s){{(float)x, (float)y}}));
            bool is_inside = x >= 0 && y >= 0 && x < image->width && y < image->height;
            weald_pixel *pixel = is_inside && cover > 0 ? weald_image_at(image, x, y) : NULL;
            if (pixel && (cover >= 128 || cover > pixel->alpha)) {
                *pixel =
                    (weald_pixel){weald_byte(color.x), weald_byte(color.y), weald_byte(color.z),
                                  (uint8_t)weald_max(cover, pixel->alpha)};
            }
        }
    }
}

static void paint_stroke(const weald_image *image, const blade_stroke *line) {
    int steps = (int)(1.5F * line->length) + 1;
    for (int step = 0; step <= steps; step++) {
        float along = (float)step / (float)steps;
        float off_belly = along < line->belly ? 1 - along / line->belly
                                              : (along - line->belly) / (1 - line->belly);
        dab(image, stroke_point(line, along), line->width / 2 * (1 - off_belly * off_belly),
            glms_vec3_lerp(line->root_color, line->tip_color, along));
    }
}

static blade_stroke blade(uint64_t key, float tallest) {
    float side = weald_random_between(key, 0, -1, 1);
    float shade = weald_random_between(key, 1, 0.82F, 1.15F);
    vec3s tip =
        weald_random(key, 2) < 0.1F ? weald_vec3(0.8F, 0.68F, 0.7F) : weald_vec3(0.6F, 0.6F, 0.55F);
    return (blade_stroke){
        .start = {{TUFT_SIDE * (0.5F + 0.3F * side), TUFT_SIDE + 10 * side * side}},
        .heading = 0.25F * side + weald_random_between(key, 3, -0.2F, 0.2F),
        .bend = weald_random_between(key, 4, -0.7F, 0.7F),
        .length =
            TUFT_SIDE * tallest * weald_random_between(key, 5, 0.35F, 1) * (1 - 0.6F * side * side),
        .width = weald_random_between(key, 6, 2.4F, 4.6F),
        .belly = 0.25F,
        .root_color = glms_vec3_scale(weald_vec3(0.36F, 0.39F, 0.36F), shade),
        .tip_color = glms_vec3_scale(tip, shade),
    };
}

static void paint_grass(const weald_image *image, uint64_t key, int blades, float tallest) {
    for (int i = 0; i < blades; i++) {
        blade_stroke line = blade(weald_hash(key, i), tallest);
        paint_stroke(image, &line);
    }
}

static void paint_flowers(const weald_image *image) {
    paint_grass(image, 2, 50, 0.7F);
    for (int i = 0; i < 9; i++) {
        blade_stroke stem = blade(weald_hash(3, i), 0);
        stem.length = TUFT_SIDE * weald_random_between(4, i, 0.6F, 0.95F);
        stem.width = 2.2F;
        paint_stroke(image, &stem);
        for (int petal = 0; petal < 5; petal++) {
            vec2s offset = {
                {weald_random_between(i, petal, -4, 4), weald_random_between(i, 9 + petal, -3, 3)}};
            dab(image, glms_vec2_add(stroke_point(&stem, 1), offset), 2.4F,
                weald_vec3(1, 0.92F, i % 3 ? 0.5F : 1));
        }
    }
}

static void paint_frond(const weald_image *image, float lean, uint64_t key) {
    const int pinnae = 17;
    float shade = weald_random_between(key, 0, 0.8F, 1.2F);
    blade_stroke rachis = {
        .start = {{TUFT_SIDE / 2.0F, TUFT_SIDE}},
        .heading = 0.36F * lean,
        .bend = 1.2F * lean,
        .length = TUFT_SIDE * (0.92F - 0.3F * fabsf(lean)) * weald_random_between(key, 1, 0.85F, 1),
        .width = 2.5F,
        .belly = 0.1F,
        .root_color = glms_vec3_broadcast(0.34F * shade),
        .tip_color = glms_vec3_broadcast(0.66F * shade),
    };
    paint_stroke(image, &rachis);
    for (int i = 0; i < 2 * pinnae; i++) {
        float along = 0.2F + 0.4F * (float)i / (float)pinnae;
        vec3s color = glms_vec3_lerp(rachis.root_color, rachis.tip_color, along);
        blade_stroke pinna = {
            .start = stroke_point(&rachis, along),
            .heading = rachis.heading + rachis.bend * along * along + (i % 2 ? 1.25F : -1.25F),
            .length = 3 + 27 * sinf(GLM_PIf * (0.25F + 0.75F * along)),
            .width = 6.5F - 3 * along,
            .belly = 0.3F,
            .root_color = glms_vec3_scale(color, 0.85F),
            .tip_color = glms_vec3_scale(color, 1.1F),
        };
        paint_stroke(image, &pinna);
    }
}

/* The broad-leaved plants of a forest's floor. The lowest are painted last, in front. */
static void paint_herbs(const weald_image *image) {
    const int plants = 26;
    for (int i = 0; i < plants; i++) {
        uint64_t key = weald_hash(5, i);
        blade_stroke stem = blade(key, 0);
        stem.start.x = TUFT_SIDE * weald_random_between(key, 7, 0.2F, 0.8F);
        stem.length = TUFT_SIDE * (0.78F - 0.62F * (float)i / (float)plants) *
                      (1 - fabsf(stem.start.x / TUFT_SIDE - 0.5F));
        stem.width = 2;
        paint_stroke(image, &stem);
        for (int leaf = 0; leaf < 4; leaf++) {
            float shade = weald_random_between(key, 10 + leaf, 0.38F, 0.66F);
            blade_stroke lamina = {
                .start = stroke_point(&stem, leaf < 2 ? 1 : 0.7F),
                .heading =
                    (leaf % 2 ? 1.0F : -1) * weald_random_between(key, 20 + leaf, 0.8F, 1.8F),
                .length = weald_random_between(key, 30 + leaf, 16, 27),
                .width = weald_random_between(key, 40 + leaf, 6, 12),
                .belly = 0.4F,
                .root_color = glms_vec3_broadcast(0.8F * shade),
                .tip_color = glms_vec3_broadcast(shade),
            };
            paint_stroke(image, &lamina);
        }
    }
}

bool weald_tuft_picture(weald_tuft_kind kind, weald_mipmap *picture, weald_error *error) {
    static const float leans[] = {0.05F, -0.4F, 0.45F, -1, 1, -0.7F, 0.72F};
    weald_image image;
    if (!weald_image_create(&image, TUFT_SIDE, TUFT_SIDE, error)) {
        return false;
    }
    if (kind == WEALD_TUFT_GRASS) {
        paint_grass(&image, 1, 95, 1);
    } else if (kind == WEALD_TUFT_FLOWERS) {
        paint_flowers(&image);
    } else if (kind == WEALD_TUFT_HERBS) {
        paint_herbs(&image);
    } else {
        for (size_t i = 0; i < sizeof leans / sizeof *leans; i++) {
            paint_frond(&image, leans[i], i);
        }
    }
    bool built = weald_mipmap_build(picture, &image, WEALD_ALPHA_IS_MASK, error);
    weald_mipmap_bleed(picture);
    return built;
}

/* Octaves of repeating noise, from `period` features a side. */
static float repeating(uint64_t key, int x, int y, int period, float persistence, bool creased) {
    float sum = 0;
    float strength = 1;
    for (; period < GRAIN_SIDE / 2; period *= 2) {
        float noise = weald_tiled_noise(key + period, (x + 0.5) * period / GRAIN_SIDE,
                                        (y + 0.5) * period / GRAIN_SIDE, period, period);
        sum += strength * (creased ? 2 * sqrtf(fabsf(noise)) - 1.05F : noise);
        strength *= persistence;
    }
    return sum;
}

/* Leaves lie on one another, each with a dark rim where it lifts off those below. */
static void scatter_litter(const weald_image *image, int count) {
    enum { REACH = 9 };
    for (int leaf = 0; leaf < count; leaf++) {
        uint64_t key = weald_hash(0x11e2, leaf);
        float turn = weald_random_between(key, 0, 0, GLM_PIf);
        float length = weald_random_between(key, 1, 3.5F, REACH - 1);
        float width = length * weald_random_between(key, 2, 0.2F, 0.65F);
        float shade = 0.36F + 0.42F * glm_pow2(weald_random(key, 3));
        vec2s axis = {{cosf(turn), sinf(turn)}};
        for (int y = -REACH; y <= REACH; y++) {
            for (int x = -REACH; x <= REACH; x++) {
                float along = ((float)x * axis.x + (float)y * axis.y) / length;
                float out = along * along + fabsf((float)y * axis.x - (float)x * axis.y) / width;
                uint8_t *blue = &weald_image_at(image, (int)((key + x) % GRAIN_SIDE),
                                                (int)(((key >> 32) + y) % GRAIN_SIDE))
                                     ->blue;
                if (out < 1.5F) {
                    *blue =
                        weald_byte(out < 1 ? shade + 0.05F * along : 0.75F * (float)*blue / 255);
                }
            }
        }
    }
}

static bool paint_grain_row(void *image, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    int y = (int)row;
    for (int x = 0; x < GRAIN_SIDE; x++) {
        *weald_image_at(image, x, y) = (weald_pixel){
            weald_byte(0.5F + 0.1F * repeating(1, x, y, 16, 1.15F, false)),
            weald_byte(0.5F + 0.1F * repeating(2, x, y, 4, 0.8F, true)), 90,
            weald_byte(glm_smoothstep(0.65F, 1.3F, repeating(3, x, y, 8, 0.85F, false)))};
    }
    return true;
}

bool weald_grain_picture(weald_mipmap *picture, const weald_context *context, weald_error *error) {
    weald_image image = {0};
    if (!weald_image_create(&image, GRAIN_SIDE, GRAIN_SIDE, error) ||
        !weald_parallel_for(NULL, GRAIN_SIDE, paint_grain_row, &image, context, error)) {
        weald_image_free(&image);
        return false;
    }
    scatter_litter(&image, 9000);
    return weald_mipmap_build(picture, &image, WEALD_ALPHA_IS_DATA, error);
}
