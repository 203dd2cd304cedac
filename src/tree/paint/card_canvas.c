/* Each shape gives a pixel's distance from its edge, which becomes the share that it covers. */
#include "tree/paint/card_canvas.h"

#include "core/memory.h"

enum { OUTLINE_POINTS = 13 };

/* A blade, in its own lengths. */
typedef struct {
    float stalk; /* The share that is bare. */
    float half_width;
    float outline[OUTLINE_POINTS]; /* Shares of that, from the blade's foot to its tip. */
    float notches, notch_depth;    /* Lobes or teeth, which are also where the veins end. */
} blade_form;

static const blade_form FORMS[] = {
    [WEALD_BLADE_OVAL] = {0.08F,
                          0.3F,
                          {0, 0.42F, 0.68F, 0.86F, 0.96F, 1, 0.98F, 0.9F, 0.78F, 0.6F, 0.39F, 0.17F,
                           0},
                          7,
                          0.04F},
    [WEALD_BLADE_LOBED] = {0.04F,
                           0.33F,
                           {0, 0.3F, 0.42F, 0.55F, 0.7F, 0.83F, 0.94F, 1, 1, 0.92F, 0.76F, 0.52F,
                            0},
                           4.5F,
                           0.5F},
    [WEALD_BLADE_POINTED] = {0.2F,
                             0.31F,
                             {0, 0.55F, 0.9F, 1, 0.95F, 0.85F, 0.72F, 0.58F, 0.44F, 0.3F, 0.18F,
                              0.08F, 0},
                             8,
                             0.12F},
    [WEALD_BLADE_NARROW] = {0.04F,
                            0.105F,
                            {0, 0.48F, 0.76F, 0.92F, 1, 1, 0.94F, 0.84F, 0.7F, 0.54F, 0.36F, 0.18F,
                             0},
                            12,
                            0.02F},
    [WEALD_BLADE_ROUND] = {0.1F,
                           0.39F,
                           {0, 0.58F, 0.8F, 0.92F, 0.98F, 1, 0.99F, 0.94F, 0.84F, 0.68F, 0.44F,
                            0.13F, 0},
                           7,
                           0.1F},
};

float weald_blade_half_width(weald_blade_shape shape) {
    return FORMS[shape].half_width;
}

bool weald_card_canvas_create(weald_card_canvas *canvas, int size, float aspect,
                              weald_error *error) {
    *canvas = (weald_card_canvas){size, aspect,
                                  weald_allocate((size_t)size * size, sizeof(vec4s), error)};
    return canvas->layers != NULL;
}

void weald_card_canvas_free(weald_card_canvas *canvas) {
    free(canvas->layers);
}

bool weald_card_canvas_holds(const weald_card_canvas *canvas, vec2s place, float margin) {
    return fabsf(place.x) + margin < canvas->aspect / 2 && place.y > margin && place.y + margin < 1;
}

/* ---- Pixels ---- */

typedef struct {
    int left, right, top, bottom; /* All included. */
} pixel_range;

static float pixel_size(const weald_card_canvas *canvas) {
    return sqrtf(canvas->aspect) / (float)canvas->size;
}

static pixel_range box_around(const weald_card_canvas *canvas, vec2s a, vec2s b, float margin) {
    vec2s low = glms_vec2_subs(glms_vec2_minv(a, b), margin + pixel_size(canvas) / 2);
    vec2s high = glms_vec2_adds(glms_vec2_maxv(a, b), margin + pixel_size(canvas) / 2);
    float size = (float)canvas->size;
    int last = canvas->size - 1;
    return (pixel_range){weald_max(0, weald_floor((low.x / canvas->aspect + 0.5F) * size)),
                         weald_min(last, weald_floor((high.x / canvas->aspect + 0.5F) * size)),
                         weald_max(0, weald_floor((1 - high.y) * size)),
                         weald_min(last, weald_floor((1 - low.y) * size))};
}

static inline vec2s place_of(const weald_card_canvas *canvas, int x, int y) {
    float step = 1 / (float)canvas->size;
    return (vec2s){
        {(((float)x + 0.5F) * step - 0.5F) * canvas->aspect, 1 - ((float)y + 0.5F) * step}};
}

/* The share of a pixel that a band of this half width covers at this distance from its middle. */
static inline float band_cover(float distance, float half_width, float pixel) {
    return glm_clamp_zo(glm_min(half_width - distance + pixel / 2, 2 * half_width) / pixel);
}

static inline void lay(weald_card_canvas *canvas, int x, int y, vec3s color, float cover) {
    vec4s *layer = &canvas->layers[y * canvas->size + x];
    *layer = glms_vec4_lerp(*layer, glms_vec4(color, 1), cover);
}

void weald_card_canvas_stroke(weald_card_canvas *canvas, const weald_stroke *stroke) {
    vec2s span = glms_vec2_sub(stroke->to, stroke->from);
    vec2s gradient = glms_vec2_divs(span, glm_max(glms_vec2_norm2(span), FLT_MIN));
    float pixel = pixel_size(canvas);
    pixel_range box = box_around(canvas, stroke->from, stroke->to,
                                 glm_max(stroke->width[0], stroke->width[1]) / 2);
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            vec2s offset = glms_vec2_sub(place_of(canvas, x, y), stroke->from);
            float along = glm_clamp_zo(glms_vec2_dot(offset, gradient));
            float cover =
                band_cover(glms_vec2_distance(offset, glms_vec2_scale(span, along)),
                           weald_mix(stroke->width[0], stroke->width[1], along) / 2, pixel);
            if (cover > 0) {
                lay(canvas, x, y, glms_vec3_lerp(stroke->color[0], stroke->color[1], along), cover);
            }
        }
    }
}

/* ---- Blades ---- */

/* 0 on a vein and 1 halfway to the next. Veins, and the lobes that they end in, slant forwards. */
static float between_veins(const blade_form *form, float along, float aside) {
    float phase = (along - 0.55F * aside) * form->notches + 0.3F;
    return 2 * fabsf(phase - (float)weald_floor(phase + 0.5F));
}

/* `along` runs from 0 to 1 over the blade, without its stalk. */
static float half_width_at(const blade_form *form, float along, float between) {
    if (along <= 0 || along >= 1) {
        return 0;
    }
    float position = along * (OUTLINE_POINTS - 1);
    int point = (int)position;
    float outline =
        weald_mix(form->outline[point], form->outline[point + 1], position - (float)point);
    return form->half_width * outline * (1 - form->notch_depth * between * between * between);
}

/* A pale midrib and veins, a darker heart, and one half turned a little from the other. */
static float blade_tone(const weald_blade *blade, float along, float side, float between,
                        float pixel) {
    const blade_form *form = &FORMS[blade->shape];
    float rib = band_cover(fabsf(side), 0.011F * (1.2F - along), pixel);
    float vein = band_cover(between / (2 * form->notches), 0.004F, pixel);
    float half = glm_clamp(side / pixel, -1, 1);
    return (0.8F + 0.36F * along) * (1 + blade->fold * half) * (0.96F + 0.08F * between) +
           0.7F * glm_max(rib, 0.5F * vein);
}

void weald_card_canvas_blade(weald_card_canvas *canvas, const weald_blade *blade) {
    const blade_form *form = &FORMS[blade->shape];
    const float stalk_half_width = 0.009F;
    /* A leaf shades a rim of those under it, which keeps overlapping leaves apart. */
    const float rim = 0.1F;
    const float rim_shade = 0.45F;
    float pixel = pixel_size(canvas) / blade->length;
    vec2s tip = glms_vec2_add(blade->foot, glms_vec2_scale(blade->direction, blade->length));
    pixel_range box = box_around(canvas, blade->foot, tip,
                                 blade->length * (form->half_width + fabsf(blade->curl) + rim));
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            vec2s offset =
                glms_vec2_divs(glms_vec2_sub(place_of(canvas, x, y), blade->foot), blade->length);
            float ahead = glms_vec2_dot(offset, blade->direction);
            float side = glms_vec2_cross(offset, blade->direction) - blade->curl * ahead * ahead;
            if (ahead < 0 || ahead > 1 || fabsf(side) > form->half_width + rim) {
                continue;
            }
            float along = (ahead - form->stalk) / (1 - form->stalk);
            float between = between_veins(form, along, fabsf(side) / blade->breadth);
            float half_width =
                glm_max(blade->breadth * half_width_at(form, along, between), stalk_half_width);
            float shade = 1 - rim_shade * glm_clamp_zo(4 * along) *
                                  glm_clamp_zo(1 - (fabsf(side) - half_width) / rim);
            vec4s *layer = &canvas->layers[y * canvas->size + x];
            *layer = glms_vec4_mul(*layer, (vec4s){{shade, shade, shade, 1}});
            lay(canvas, x, y,
                glms_vec3_scale(blade->color, blade_tone(blade, along, side, between, pixel)),
                band_cover(fabsf(side), half_width, pixel));
        }
    }
}

void weald_card_canvas_resolve(const weald_card_canvas *canvas, vec3s ground, weald_image *image) {
    for (int i = 0; i < canvas->size * canvas->size; i++) {
        vec4s layer = canvas->layers[i];
        vec3s color = layer.w > 0.01F ? glms_vec3_divs(glms_vec3(layer), layer.w) : ground;
        image->pixels[i] = weald_pixel_from_linear(color, layer.w);
    }
}
