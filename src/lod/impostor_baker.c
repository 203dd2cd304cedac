#include "lod/impostor_baker.h"

#include "scene/projection.h"
#include "scene/tints.h"

enum { SUNS = 4 };

/* A vertex in the picture. */
typedef struct {
    vec3s place; /* Pixels right and down, and nearness. */
    vec2s uv;
    vec3s light; /* Of the sky, tinted. */
    vec4s sun;
} screen_vertex;

/* What is nearest at a pixel. */
typedef struct {
    const screen_vertex *corners[3];
    vec3s weights;
    weald_pixel texel;
} fragment;

typedef struct {
    int side;
    screen_vertex *corners;
    float *nearness; /* 0 where nothing is. */
    fragment *samples;
    uint8_t *wood; /* 255 where there is bark, even behind leaves. */
    weald_image color;
    vec4s *sun;
} bake_target;

static bool is_foliage(const weald_impostor_baker *baker, const weald_piece *piece) {
    return baker->instance->material_set->materials[piece->material].kind == WEALD_MATERIAL_FOLIAGE;
}

static void light_level(weald_lit_vertex *lit, const weald_lit_instance *instance,
                        const weald_level *level) {
    for (size_t index = 0; index < level->pieces.count; index++) {
        const weald_piece *piece = &level->pieces.items[index];
        for (size_t i = 0; i < piece->mesh.vertices.count; i++) {
            *lit++ = weald_light_vertex(instance, piece, &piece->mesh.vertices.items[i]);
        }
    }
}

bool weald_impostor_baker_create(weald_impostor_baker *baker, const weald_lit_instance *instance,
                                 const weald_level *level, int side, weald_error *error) {
    *baker = (weald_impostor_baker){.instance = instance, .level = level, .side = side};
    float up = instance->options.to_sun.z;
    float across = sqrtf(1 - up * up);
    for (int sun = 0; sun < SUNS; sun++) {
        float turn = GLM_PI_2f * (float)sun;
        baker->to_sun[sun] = weald_vec3(across * sinf(turn), up, across * cosf(turn));
        baker->lit[sun] =
            weald_allocate(weald_level_vertex_count(level), sizeof(weald_lit_vertex), error);
        if (!baker->lit[sun]) {
            return false;
        }
        weald_lit_instance_shine(instance, baker->to_sun[sun]);
        light_level(baker->lit[sun], instance, level);
    }
    return true;
}

void weald_impostor_baker_free(weald_impostor_baker *baker) {
    for (int sun = 0; sun < SUNS; sun++) {
        free(baker->lit[sun]);
    }
}

/* How much of the sun a surface sends to the eye, as in tree.glsl. */
static float sun_seen(const weald_vertex *vertex, bool is_leaf, float translucency, vec3s to_sun,
                      vec3s to_eye) {
    float facing = glms_vec3_dot(vertex->normal, to_sun);
    if (!is_leaf) {
        return fmaxf(facing, 0);
    }
    facing *= glm_clamp(4 * glms_vec3_dot(vertex->normal, to_eye), -1, 1);
    float through = translucency *
                    (fmaxf(-facing, 0) + 0.4F * glm_pow2(fmaxf(-glms_vec3_dot(to_eye, to_sun), 0)));
    return 0.32F + 0.68F * fmaxf(facing, 0) + through;
}

static screen_vertex light_corner(const weald_impostor_baker *baker, const weald_vertex *vertex,
                                  size_t index, bool is_leaf, vec3s to_eye) {
    const weald_lit_vertex *lit = &baker->lit[0][index];
    float translucency = (float)lit->tint.alpha / 255;
    float response = is_leaf ? 0.82F + 0.45F * translucency : 0.55F;
    float sky = fmaxf((float)lit->sky, 8) / 255 * response;
    screen_vertex result = {.uv = vertex->uv,
                            .light =
                                glms_vec3_scale(weald_linear(lit->tint), WEALD_TINT_RANGE * sky)};
    for (int sun = 0; sun < SUNS; sun++) {
        float arrives = (float)baker->lit[sun][index].sun / 255;
        result.sun.raw[sun] = arrives *
                              sun_seen(vertex, is_leaf, translucency, baker->to_sun[sun], to_eye) /
                              sky / WEALD_SUN_RANGE;
    }
    return result;
}

/* Places every corner, and frames the impostor view tightly around them. */
static void place_corners(weald_impostor_view *impostor_view, const weald_impostor_baker *baker,
                          float elevation, screen_vertex *corners) {
    const weald_lit_instance *instance = baker->instance;
    weald_projection projection =
        weald_projection_from(elevation, instance->stance.scale / instance->height);
    vec3s frame[2];
    weald_projection_frame(&projection, baker->level, frame);
    vec3s low = frame[0], high = frame[1];
    *impostor_view =
        (weald_impostor_view){.left = low.x, .right = high.x, .bottom = low.y, .top = high.y};
    size_t next = 0;
    for (size_t index = 0; index < baker->level->pieces.count; index++) {
        const weald_piece *piece = &baker->level->pieces.items[index];
        for (size_t i = 0; i < piece->mesh.vertices.count; i++, next++) {
            const weald_vertex *vertex = &piece->mesh.vertices.items[i];
            vec3s place = weald_project(&projection, vertex->position);
            corners[next] =
                light_corner(baker, vertex, next, is_foliage(baker, piece), projection.to_eye);
            corners[next].place = weald_vec3(
                (float)baker->side * (place.x - low.x) / (high.x - low.x),
                (float)baker->side * (high.y - place.y) / (high.y - low.y), place.z - low.z + 1);
        }
    }
}

static float twice_area(float ax, float ay, float bx, float by, float cx, float cy) {
    return (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
}

static inline void paint_pixel(const bake_target *canvas, int at, const screen_vertex *const c[3],
                               vec3s weights, const weald_image *texture) {
    float nearness =
        weights.x * c[0]->place.z + weights.y * c[1]->place.z + weights.z * c[2]->place.z;
    if (nearness <= canvas->nearness[at]) {
        return;
    }
    weald_pixel texel = weald_image_texel(
        texture, weights.x * c[0]->uv.x + weights.y * c[1]->uv.x + weights.z * c[2]->uv.x,
        weights.x * c[0]->uv.y + weights.y * c[1]->uv.y + weights.z * c[2]->uv.y);
    if (texel.alpha >= 128) {
        canvas->nearness[at] = nearness;
        canvas->samples[at] = (fragment){{c[0], c[1], c[2]}, weights, texel};
    }
}

/* The corners' weights are `first` at the row's first pixel, and change by `step` with each. */
static inline void paint_row(const bake_target *canvas, int row, const screen_vertex *const c[3],
                             vec3s first, vec3s step, const weald_image *texture) {
    float from = 0;
    float to = (float)canvas->side - 1;
    for (int i = 0; i < 3; i++) {
        float edge = step.raw[i] != 0   ? -first.raw[i] / step.raw[i]
                     : first.raw[i] < 0 ? -1
                                        : FLT_MAX;
        from = step.raw[i] > 0 ? glm_max(from, edge) : from;
        to = step.raw[i] > 0 ? to : glm_min(to, edge);
    }
    for (int column = from <= to ? -weald_floor(-from) : canvas->side; (float)column <= to;
         column++) {
        paint_pixel(canvas, row * canvas->side + column, c, weald_along(first, step, (float)column),
                    texture);
    }
}

static void paint_triangle(const bake_target *canvas, const screen_vertex *const c[3],
                           const weald_mipmap *picture) {
    vec3s a = c[0]->place, b = c[1]->place, d = c[2]->place;
    float area = twice_area(a.x, a.y, b.x, b.y, d.x, d.y);
    float uv_area =
        twice_area(c[0]->uv.x, c[0]->uv.y, c[1]->uv.x, c[1]->uv.y, c[2]->uv.x, c[2]->uv.y);
    if (fabsf(area) < 1e-3F) {
        return;
    }
    const weald_image *texture =
        weald_mipmap_level(picture, sqrtf(fabsf(area) / (fabsf(uv_area) + 1e-9F)));
    vec3s step = glms_vec3_divs(weald_vec3(b.y - d.y, d.y - a.y, a.y - b.y), area);
    int end = weald_min(canvas->side, (int)(glms_vec3_max(weald_vec3(a.y, b.y, d.y)) + 0.5F));
    for (int row = (int)(glms_vec3_min(weald_vec3(a.y, b.y, d.y)) + 0.5F); row < end; row++) {
        float y = (float)row + 0.5F;
        vec3s first = {{twice_area(0.5F, y, b.x, b.y, d.x, d.y) / area,
                        twice_area(a.x, a.y, 0.5F, y, d.x, d.y) / area}};
        first.z = 1 - first.x - first.y;
        paint_row(canvas, row, c, first, step, texture);
    }
}

static void light_samples(const bake_target *canvas) {
    for (int at = 0; at < canvas->side * canvas->side; at++) {
        if (canvas->nearness[at] > 0) {
            const fragment *seen = &canvas->samples[at];
            vec3s light = glms_vec3_zero();
            for (int i = 0; i < 3; i++) {
                light = weald_along(light, seen->corners[i]->light, seen->weights.raw[i]);
                canvas->sun[at] =
                    glms_vec4_muladds(seen->corners[i]->sun, seen->weights.raw[i], canvas->sun[at]);
            }
            canvas->color.pixels[at] =
                weald_pixel_from_linear(glms_vec3_mul(weald_linear(seen->texel), light), 1);
        }
    }
}

/* How far one side of the frame can move in at the bottom and at the top, and leave out nothing. */
static vec2s find_inset(const bake_target *canvas, bool from_right) {
    const int slants = 10;
    float margins[WEALD_IMPOSTOR_VIEW_SIDE];
    for (int row = 0; row < canvas->side; row++) {
        int clear = 0;
        while (clear < canvas->side &&
               canvas->nearness[row * canvas->side +
                                (from_right ? canvas->side - 1 - clear : clear)] == 0) {
            clear++;
        }
        margins[row] = (float)(clear - 1) / (float)canvas->side;
    }
    vec2s best = glms_vec2_zero();
    for (int i = -slants; i <= slants; i++) {
        float slant = 0.55F * (float)i / (float)slants;
        float top = 0.48F - glm_max(slant, 0);
        for (int row = 0; row < canvas->side; row++) {
            top = glm_min(top, margins[row] - slant * ((float)row + 0.5F) / (float)canvas->side);
        }
        best = 2 * top + slant > best.x + best.y ? (vec2s){{top + slant, top}} : best;
    }
    return best;
}

/* Chooses the strip at the bottom that leaves out the most empty pixels. */
static void find_bole(weald_impostor_view *impostor_view, const bake_target *canvas) {
    const float margin = 0.03F; /* Coarse mipmaps widen a trunk. */
    float side = (float)canvas->side, left = 0.5F, right = 0.5F, most_spared = 0;
    for (int rows = 1; rows <= canvas->side; rows++) {
        const float *row = &canvas->nearness[(canvas->side - rows) * canvas->side];
        for (int column = 0; column < canvas->side; column++) {
            if (row[column] > 0) {
                left = glm_min(left, (float)column / side - margin);
                right = glm_max(right, (float)(column + 1) / side + margin);
            }
        }
        float top = (float)rows / side - margin / 2, spared = top * (1 - right + left);
        if (spared > most_spared) {
            most_spared = spared;
            impostor_view->bole.left = glm_max(left, 0);
            impostor_view->bole.right = glm_min(right, 1);
            impostor_view->bole.top = top;
        }
    }
}

static void paint_piece(const bake_target *canvas, const weald_piece *piece,
                        const screen_vertex *corners, const weald_mipmap *layers) {
    const weald_mesh *mesh = &piece->mesh;
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t *index = &mesh->indices.items[i];
        const screen_vertex *const triangle[3] = {&corners[index[0]], &corners[index[1]],
                                                  &corners[index[2]]};
        paint_triangle(canvas, triangle,
                       &layers[weald_piece_material(piece, &mesh->vertices.items[index[0]])]);
    }
}

/* Paints the pieces that are foliage, or else those that are not. */
static void paint_pieces(const bake_target *canvas, const weald_impostor_baker *baker,
                         bool foliage) {
    const screen_vertex *corners = canvas->corners;
    for (size_t i = 0; i < baker->level->pieces.count; i++) {
        const weald_piece *piece = &baker->level->pieces.items[i];
        if (is_foliage(baker, piece) == foliage) {
            paint_piece(canvas, piece, corners, baker->instance->material_set->layers);
        }
        corners += piece->mesh.vertices.count;
    }
}

static void paint_level(const bake_target *canvas, const weald_impostor_baker *baker) {
    paint_pieces(canvas, baker, false);
    for (int at = 0; at < canvas->side * canvas->side; at++) {
        canvas->wood[at] = canvas->nearness[at] > 0 ? 255 : 0;
    }
    paint_pieces(canvas, baker, true);
    light_samples(canvas);
}

static bool store_color(bake_target *canvas, weald_alpha_use alpha, weald_mipmap *color,
                        weald_error *error) {
    if (!weald_mipmap_build(color, &canvas->color, alpha, error)) {
        return false;
    }
    if (alpha == WEALD_ALPHA_IS_MASK) { /* Or a slender tree's crown would float. */
        weald_mipmap_keep_lines(color, canvas->wood);
    }
    weald_mipmap_bleed(color);
    return true;
}

/* The mean sun of what is painted in a square; `fallback` where nothing is. */
static vec4s mean_sun(const bake_target *canvas, int left, int top, int side, vec4s fallback) {
    vec4s sum = glms_vec4_scale(fallback, 1e-3F);
    float count = 1e-3F;
    for (int i = 0; i < side * side; i++) {
        int at = (top + i / side) * canvas->side + left + i % side;
        sum = glms_vec4_add(sum, canvas->sun[at]);
        count += canvas->nearness[at] > 0 ? 1 : 0;
    }
    return glms_vec4_divs(sum, count);
}

/* Light is smoother than leaves are, so half the size will do. */
static bool store_sun(const bake_target *canvas, weald_mipmap *sun, weald_error *error) {
    weald_image image;
    if (!weald_image_create(&image, canvas->side / 2, canvas->side / 2, error)) {
        return false;
    }
    vec4s overall = mean_sun(canvas, 0, 0, canvas->side, glms_vec4_zero());
    for (int i = 0; i < image.width * image.height; i++) {
        vec4s mean = mean_sun(canvas, 2 * (i % image.width), 2 * (i / image.width), 2, overall);
        image.pixels[i] = (weald_pixel){weald_byte(mean.x), weald_byte(mean.y), weald_byte(mean.z),
                                        weald_byte(mean.w)};
    }
    return weald_mipmap_build(sun, &image, WEALD_ALPHA_IS_DATA, error);
}

bool weald_impostor_view_paint(weald_impostor_view *impostor_view,
                               const weald_impostor_baker *baker, float elevation,
                               weald_alpha_use alpha, weald_error *error) {
    size_t pixels = (size_t)baker->side * baker->side;
    *impostor_view = (weald_impostor_view){0};
    bake_target canvas = {
        .side = baker->side,
        .sun = weald_allocate(pixels, sizeof(vec4s), error),
        .nearness = weald_allocate(pixels, sizeof(float), error),
        .samples = weald_allocate(pixels, sizeof(fragment), error),
        .wood = weald_allocate(pixels, 1, error),
        .corners =
            weald_allocate(weald_level_vertex_count(baker->level), sizeof(screen_vertex), error),
    };
    bool painted = canvas.sun && canvas.nearness && canvas.samples && canvas.wood &&
                   canvas.corners &&
                   weald_image_create(&canvas.color, baker->side, baker->side, error);
    if (painted) {
        place_corners(impostor_view, baker, elevation, canvas.corners);
        paint_level(&canvas, baker);
        impostor_view->insets[0] = find_inset(&canvas, false);
        impostor_view->insets[1] = find_inset(&canvas, true);
        find_bole(impostor_view, &canvas);
        painted = store_color(&canvas, alpha, &impostor_view->color, error) &&
                  store_sun(&canvas, &impostor_view->sun, error);
    }
    free(canvas.sun);
    free(canvas.nearness);
    free(canvas.samples);
    free(canvas.wood);
    free(canvas.corners);
    return painted;
}

void weald_impostor_view_free(weald_impostor_view *impostor_view) {
    weald_mipmap_free(&impostor_view->color);
    weald_mipmap_free(&impostor_view->sun);
}
