/* Sierpinski's cube and tetrahedron.
 *
 * A node that is fine enough draws a solid, with its holes painted on. As it matures, its children
 * take its place, and a lid the colour of the painted hole shrinks to uncover the real one. */
#include "graph/shapes/sierpinski.h"

#include "core/memory.h"
#include "scene/camera.h"

#include <string.h>

/* ---- What both share ---- */

static const vec3s STONE = {{0.98F, 0.95F, 0.88F}};
static const vec3s TINTED_STONE = {{0.95F, 0.30F, 0.55F}};

typedef struct {
    vec3s hollow, glow; /* Colour factors for a hole that looks small, and for a middling one. */
    float parts;        /* A node's size, in its children's. */
    double hole; /* A face's, as its scale about its centre; negative if turned half round. */
    /* Each level of painted holes darkens a face. So a node is paler, by this much for each halving
     * of its size on screen, and its children together come out as dark as it was. */
    float paling;
} fractal_style;

/* The widths on screen at which a hole is hollow, and no longer differs from the stone. */
static const float HOLLOW_PIXELS = 7, OPEN_PIXELS = 1500;

enum {
    OLDEST = 12, /* A hole of this age fills any screen. */
    JOINED = -1, /* In place of an age: the face lies against a neighbour's. */
};

typedef struct {
    int level;
    float tint;  /* 0 to 1, to mark a node and its descendants in the inspector. */
    int ages[6]; /* For each face, the levels since the hole that bared it was made. */
} fractal_cell;

static const weald_field FIELDS[] = {
    {.name = "level", .type = WEALD_FIELD_INT, .offset = offsetof(fractal_cell, level)},
    {.name = "tint", .type = WEALD_FIELD_FLOAT, .offset = offsetof(fractal_cell, tint), .max = 1},
};

static const fractal_cell WHOLE = {.ages = {OLDEST, OLDEST, OLDEST, OLDEST, OLDEST, OLDEST}};

static int older(int age) {
    return age == JOINED ? JOINED : weald_min(age + 1, OLDEST);
}

/* How a node's faces are coloured in one frame. */
typedef struct {
    const fractal_style *style;
    vec3s stone;
    float octaves; /* log2 of its size on screen. */
} palette;

static palette palette_of(const fractal_style *style, const fractal_cell *self, double pixels) {
    const float palest_octaves = 3.5F;
    float octaves = log2f((float)pixels);
    float paleness = glm_clamp(1 + style->paling * (palest_octaves - octaves), 0.5F, 1);
    vec3s stone = glms_vec3_lerp(STONE, TINTED_STONE, self->tint);
    return (palette){style, glms_vec3_scale(stone, paleness), octaves};
}

/* Little light gets into a hole that looks small, which stands in for ambient occlusion. */
static vec3s color_of(const palette *colors, int age) {
    const fractal_style *style = colors->style;
    float octaves = colors->octaves + log2f(style->parts) * (float)age;
    float openness =
        glm_clamp_zo((octaves - log2f(HOLLOW_PIXELS)) / log2f(OPEN_PIXELS / HOLLOW_PIXELS));
    vec3s light = openness < 0.5F ? glms_vec3_lerp(style->hollow, style->glow, 2 * openness)
                                  : glms_vec3_lerp(style->glow, glms_vec3_one(), 2 * openness - 1);
    return glms_vec3_mul(colors->stone, light);
}

static void paint(const fractal_style *style, bool is_hole, float tint[3]) {
    memcpy(tint, (is_hole ? style->hollow : glms_vec3_one()).raw, sizeof(vec3));
}

/* Draws the face whole, or what is left of its hole's lid. */
static void draw_face(weald_canvas *canvas, weald_face *face, const palette *colors, int age,
                      float maturity) {
    vec3s color = color_of(colors, age);
    face->patterned = maturity == 0;
    if (maturity > 0) {
        color = glms_vec3_mul(color, colors->style->hollow);
        for (int axis = 0; axis < 3; axis++) {
            double centre = 0;
            for (int i = 0; i < face->count; i++) {
                centre += face->corners[i][axis] / face->count;
            }
            for (int i = 0; i < face->count; i++) {
                double *place = &face->corners[i][axis];
                *place = centre + (*place - centre) * colors->style->hole * (1 - maturity);
            }
        }
    }
    memcpy(face->color, color.raw, sizeof face->color);
    weald_canvas_face(canvas, face);
}

/* ---- The cube ---- */

static const weald_box UNIT_CUBE = {.max = {1, 1, 1}};
static const int STRIDES[3] = {1, 3, 9};
static const fractal_style CUBE_LOOK = {
    .hollow = {{0.42F, 0.20F, 0.13F}},
    .glow = {{0.95F, 0.56F, 0.26F}},
    .parts = 3,
    .hole = 1.0 / 3,
    .paling = 0.028F,
};
static const weald_node_kind CUBE;

static int third_of(int id, int axis) {
    return id / STRIDES[axis] % 3;
}

static bool is_solid_third(int id) {
    return (third_of(id, 0) == 1) + (third_of(id, 1) == 1) + (third_of(id, 2) == 1) < 2;
}

static bool is_outermost(int id, int side) {
    return third_of(id, side / 2) == (side % 2 ? 2 : 0);
}

/* The difference in id between a child and its neighbour on that side. */
static int step_through(int side) {
    return side % 2 ? STRIDES[side / 2] : -STRIDES[side / 2];
}

static weald_box cube_bounds(const weald_node *node) {
    (void)node;
    return UNIT_CUBE;
}

static double cube_precision(const weald_node *node) {
    (void)node;
    return 1.0 / 3;
}

static bool cube_children(weald_node *node, weald_error *error) {
    const fractal_cell *self = weald_node_values(node);
    for (int id = 0; id < 27; id++) {
        if (!is_solid_third(id)) {
            continue;
        }
        fractal_cell child = {.level = self->level + 1, .tint = self->tint};
        for (int side = 0; side < 6; side++) {
            child.ages[side] = is_outermost(id, side)                    ? older(self->ages[side])
                               : is_solid_third(id + step_through(side)) ? JOINED
                                                                         : 0;
        }
        weald_placement placement = {
            {third_of(id, 0) / 3.0, third_of(id, 1) / 3.0, third_of(id, 2) / 3.0}, 1.0 / 3};
        if (!weald_node_add_child(node, id, &CUBE, placement, &child, error)) {
            return false;
        }
    }
    return true;
}

/* The node in view that is joined to that side, of the same level or a coarser one; or NULL. */
static const weald_node *cube_beside(const weald_node *node, int side) {
    int id = (int)weald_node_id(node);
    const weald_node *parent = weald_node_parent(node);
    if (is_outermost(id, side)) {
        parent = cube_beside(parent, side);
        if (!parent || weald_node_maturity(parent) == 0) {
            return parent;
        }
        id -= 3 * step_through(side);
    }
    const weald_node *neighbour = weald_node_child(parent, id + step_through(side));
    return neighbour && weald_node_in_view(neighbour) ? neighbour : NULL;
}

/* A joined face shows only through the holes of a finer neighbour. */
static bool cube_shows(const weald_node *node, const weald_canvas *canvas, int side) {
    if (!weald_box_faces(&UNIT_CUBE, side, weald_canvas_eye(canvas))) {
        return false;
    }
    const fractal_cell *self = weald_node_values(node);
    const weald_node *neighbour = self->ages[side] == JOINED ? cube_beside(node, side) : NULL;
    return !neighbour || weald_node_maturity(neighbour) > 0;
}

static void cube_draw(weald_node *node, weald_canvas *canvas) {
    const fractal_cell *self = weald_node_values(node);
    float maturity = weald_node_maturity(node);
    if (maturity == 1) {
        return;
    }
    double pixels = weald_canvas_pixels(canvas, (double[3]){0.5, 0.5, 0.5});
    palette colors = palette_of(&CUBE_LOOK, self, pixels);
    for (int side = 0; side < 6; side++) {
        if (cube_shows(node, canvas, side)) {
            weald_face face = weald_box_face(&UNIT_CUBE, side);
            draw_face(canvas, &face, &colors, self->ages[side], maturity);
        }
    }
}

static void cube_occlude(const weald_node *node, weald_canvas *canvas) {
    for (int side = 0; side < 6 && weald_node_maturity(node) == 0; side++) {
        if (cube_shows(node, canvas, side)) {
            const weald_face face = weald_box_face(&UNIT_CUBE, side);
            weald_canvas_occluder(canvas, face.corners);
        }
    }
}

/* Sierpinski's carpet: a hole wherever both coordinates have a ternary digit of 1. */
static void paint_carpet(double u, double v, float tint[3]) {
    const int levels = 3;
    bool is_hole = false;
    for (int level = 0; level < levels; level++) {
        u *= 3;
        v *= 3;
        is_hole |= (int)u % 3 == 1 && (int)v % 3 == 1;
    }
    paint(&CUBE_LOOK, is_hole, tint);
}

static const weald_node_kind CUBE = {
    .name = "cube",
    .size = sizeof(fractal_cell),
    .fields = FIELDS,
    .field_count = WEALD_COUNT(FIELDS),
    .bounds = cube_bounds,
    .precision = cube_precision,
    .children = cube_children,
    .draw = cube_draw,
    .occlude = cube_occlude,
    .blend = 0.3,
};

const weald_shape weald_sierpinski_cube = {
    .kind = &CUBE,
    .values = &WHOLE,
    .tolerance = 10,
    .pattern = paint_carpet,
    .dive = (const uint64_t[]){1 + 3 * 0 + 9 * 2}, /* The middle of the top southern edge. */
    .dive_length = 1,
};

/* ---- The tetrahedron ---- */

static const double CORNERS[4][3] = {
    {0, 0, 0},
    {1, 0, 0},
    {0.5, 0.8660254037844386, 0},                 /* √3 / 2 */
    {0.5, 0.2886751345948129, 0.816496580927726}, /* √3 / 6, and √(2/3) */
};

static const fractal_style TETRAHEDRON_LOOK = {
    .hollow = {{0.14F, 0.40F, 0.55F}},
    .glow = {{0.35F, 0.85F, 0.95F}},
    .parts = 2,
    .hole = -0.5,
    .paling = 0.12F,
};

/* Each face is opposite the corner of its number. */
static const int FACES[4][3] = {{1, 2, 3}, {2, 0, 3}, {0, 1, 3}, {0, 2, 1}};

static const weald_node_kind TETRAHEDRON;

static weald_box tetrahedron_bounds(const weald_node *node) {
    (void)node;
    return (weald_box){.max = {CORNERS[1][0], CORNERS[2][1], CORNERS[3][2]}};
}

static double tetrahedron_precision(const weald_node *node) {
    (void)node;
    return 0.5;
}

static bool tetrahedron_children(weald_node *node, weald_error *error) {
    const fractal_cell *self = weald_node_values(node);
    for (int id = 0; id < 4; id++) {
        fractal_cell child = {.level = self->level + 1, .tint = self->tint};
        for (int side = 0; side < 4; side++) {
            child.ages[side] = side == id ? 0 : older(self->ages[side]);
        }
        const double *corner = CORNERS[id];
        weald_placement placement = {{corner[0] / 2, corner[1] / 2, corner[2] / 2}, 0.5};
        if (!weald_node_add_child(node, id, &TETRAHEDRON, placement, &child, error)) {
            return false;
        }
    }
    return true;
}

/* False if the eye is behind the face. Its last corner comes twice, to serve as an occluder. */
static bool tetrahedron_face(const weald_canvas *canvas, int side, weald_face *face) {
    *face = (weald_face){.count = 3};
    for (int i = 0; i < 4; i++) {
        memcpy(face->corners[i], CORNERS[FACES[side][weald_min(i, 2)]], sizeof CORNERS[0]);
    }
    double normal[3], to_eye[3];
    weald_triangle_normal(face->corners[0], face->corners[1], face->corners[2], normal);
    weald_subtract(weald_canvas_eye(canvas), face->corners[0], to_eye);
    return weald_dot(normal, to_eye) > 0;
}

static void tetrahedron_draw(weald_node *node, weald_canvas *canvas) {
    const fractal_cell *self = weald_node_values(node);
    float maturity = weald_node_maturity(node);
    if (maturity == 1) {
        return;
    }
    double pixels =
        weald_canvas_pixels(canvas, (double[3]){CORNERS[3][0], CORNERS[3][1], CORNERS[3][2] / 4});
    palette colors = palette_of(&TETRAHEDRON_LOOK, self, pixels);
    for (int side = 0; side < 4; side++) {
        weald_face face;
        if (tetrahedron_face(canvas, side, &face)) {
            draw_face(canvas, &face, &colors, self->ages[side], maturity);
        }
    }
}

static void tetrahedron_occlude(const weald_node *node, weald_canvas *canvas) {
    for (int side = 0; side < 4 && weald_node_maturity(node) == 0; side++) {
        weald_face face;
        if (tetrahedron_face(canvas, side, &face)) {
            weald_canvas_occluder(canvas, (const double(*)[3])face.corners);
        }
    }
}

/* One hole: where no corner has half the weight. */
static void paint_triangle(double u, double v, float tint[3]) {
    paint(&TETRAHEDRON_LOOK, 1 - u < 0.5 && u - v < 0.5 && v < 0.5, tint);
}

static const weald_node_kind TETRAHEDRON = {
    .name = "tetrahedron",
    .size = sizeof(fractal_cell),
    .fields = FIELDS,
    .field_count = WEALD_COUNT(FIELDS),
    .bounds = tetrahedron_bounds,
    .precision = tetrahedron_precision,
    .children = tetrahedron_children,
    .draw = tetrahedron_draw,
    .occlude = tetrahedron_occlude,
    .blend = 0.3,
};

const weald_shape weald_sierpinski_tetrahedron = {
    .kind = &TETRAHEDRON,
    .values = &WHOLE,
    .tolerance = 8,
    .pattern = paint_triangle,
    .dive = (const uint64_t[]){0, 3}, /* A third of the way up the south-western edge. */
    .dive_length = 2,
};
