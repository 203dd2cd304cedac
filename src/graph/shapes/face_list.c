/* The drawing calls of generic models: faces are culled, lit and sorted into depth zones. */
#include "graph/shapes/face_list.h"

#include "graph/evaluation.h"

#include <assert.h>
#include <string.h>

static const vec3s TO_SUN = {{-0.22F, -0.48F, 0.85F}};
static const vec3s SUN_LIGHT = {{0.95F, 0.80F, 0.58F}};
static const vec3s SKY_LIGHT = {{0.24F, 0.33F, 0.50F}};
static const vec3s GROUND_LIGHT = {{0.10F, 0.08F, 0.08F}};

/* The share of the horizon's distance at which haze hides one half. At the horizon it hides all
 * but 1/257. */
static const double HAZE_SHARE = 1.0 / 16;

/* A share of a face's farthest depth. Floats cannot place what is nearer than this. */
static const double NEAREST_SHARE = 0x1p-20;

weald_face weald_box_face(const weald_box *box, int side) {
    int axis = side / 2;
    bool is_high = side % 2;
    int across = (axis + (is_high ? 1 : 2)) % 3, along = (axis + (is_high ? 2 : 1)) % 3;
    weald_face face = {.count = 4};
    for (int i = 0; i < 4; i++) {
        face.corners[i][axis] = (is_high ? box->max : box->min)[axis];
        face.corners[i][across] = (i == 1 || i == 2 ? box->max : box->min)[across];
        face.corners[i][along] = (i >= 2 ? box->max : box->min)[along];
    }
    return face;
}

static weald_depth_zone *find_depth_zone(weald_face_list *face_list, int index) {
    size_t slot = face_list->zones.count;
    while (slot > 0 && face_list->zones.items[slot - 1].index < index) {
        slot--;
    }
    if (slot > 0 && face_list->zones.items[slot - 1].index == index) {
        return &face_list->zones.items[slot - 1];
    }
    if (!weald_list_reserve(&face_list->zones, 1, &face_list->failure)) {
        return NULL;
    }
    weald_depth_zone *zone = &face_list->zones.items[slot];
    memmove(zone + 1, zone, (face_list->zones.count++ - slot) * sizeof *zone);
    *zone = (weald_depth_zone){.index = index};
    return zone;
}

/* The depth zone of a depth in a node's units. */
static int depth_zone_at(double depth, const weald_zone *zone) {
    return weald_floor((log2(depth) + zone->magnitude) / WEALD_DEPTH_ZONE_BITS);
}

static weald_pixel shade(const float color[3], const double normal[3]) {
    double length = sqrt(weald_dot(normal, normal));
    vec3s facing = weald_vec3((float)(normal[0] / length), (float)(normal[1] / length),
                              (float)(normal[2] / length));
    vec3s ambient = glms_vec3_lerp(GROUND_LIGHT, SKY_LIGHT, 0.5F + 0.5F * facing.z);
    vec3s light = weald_along(ambient, SUN_LIGHT, glm_max(glms_vec3_dot(facing, TO_SUN), 0));
    vec3s stored = weald_vec3(color[0], color[1], color[2]);
    return weald_pixel_from_linear(glms_vec3_mul(glms_vec3_mul(stored, stored), light), 0);
}

/* A face that has been moved to the eye, and lit. */
typedef struct {
    double corners[4][3];
    weald_face_list_vertex vertices[4]; /* With no place yet. */
    int count;
} lit_face;

static void add_to_depth_zone(weald_face_list *face_list, int index, const weald_zone *zone,
                              lit_face *face) {
    static const int order[6] = {0, 1, 2, 0, 2, 3};
    weald_depth_zone *target = find_depth_zone(face_list, index);
    if (!target || !weald_list_reserve(&target->vertices, 6, &face_list->failure)) {
        return;
    }
    double scale = exp2(zone->magnitude - index * WEALD_DEPTH_ZONE_BITS);
    for (int i = 0; i < face->count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            face->vertices[i].place.raw[axis] = (float)(face->corners[i][axis] * scale);
        }
    }
    for (int i = 0; i < 3 * (face->count - 2); i++) {
        target->vertices.items[target->vertices.count++] = face->vertices[order[i]];
    }
}

void weald_canvas_face(weald_canvas *canvas, const weald_face *face) {
    weald_face_list *face_list = canvas->frame->face_list;
    assert(face_list);
    if (face->count != 3 && face->count != 4) {
        weald_error_set(&face_list->failure, WEALD_ERROR_INPUT,
                        "a face has %d corners; give it a `count` of 3 or 4", face->count);
        return;
    }
    const weald_zone *zone = canvas->zone;
    lit_face lit = {.count = face->count};
    double nearest = INFINITY, farthest = 0, normal[3];
    for (int i = 0; i < face->count; i++) {
        weald_subtract(face->corners[i], zone->eye, lit.corners[i]);
        double depth = weald_dot(face_list->lens.forward, lit.corners[i]);
        nearest = weald_lesser(nearest, depth);
        farthest = weald_greater(farthest, depth);
    }
    weald_triangle_normal(face->corners[0], face->corners[1], face->corners[2], normal);
    if (!(weald_dot(normal, lit.corners[0]) < 0 && farthest > 0 && isfinite(farthest + nearest))) {
        return;
    }
    weald_pixel color = shade(face->color, normal);
    double horizon = canvas->frame->horizon;
    double half_hidden = horizon > 0 ? HAZE_SHARE * horizon * exp2(-zone->magnitude) : INFINITY;
    for (int i = 0; i < face->count; i++) {
        double air = weald_dot(lit.corners[i], lit.corners[i]) / (half_hidden * half_hidden);
        color.alpha = weald_byte((float)(1 - 1 / (1 + air)));
        lit.vertices[i] = (weald_face_list_vertex){.color = color,
                                                   .u = i == 1 || i == 2 ? UINT8_MAX : 0,
                                                   .v = i >= 2 ? UINT8_MAX : 0,
                                                   .patterned = face->patterned ? UINT8_MAX : 0};
    }
    int last = depth_zone_at(farthest, zone);
    int first = depth_zone_at(weald_greater(nearest, NEAREST_SHARE * farthest), zone);
    for (int index = first; index <= last; index++) {
        add_to_depth_zone(face_list, index, zone, &lit);
    }
}

void weald_canvas_box(weald_canvas *canvas, const weald_box *box, const float color[3]) {
    for (int side = 0; side < 6; side++) {
        if (weald_box_faces(box, side, canvas->zone->eye)) {
            weald_face face = weald_box_face(box, side);
            memcpy(face.color, color, sizeof face.color);
            weald_canvas_face(canvas, &face);
        }
    }
}

double weald_canvas_pixels(const weald_canvas *canvas, const double point[3]) {
    double offset[3];
    weald_subtract(point, canvas->zone->eye, offset);
    return canvas->frame->face_list->lens.focal_length / sqrt(weald_dot(offset, offset));
}

double weald_canvas_time(const weald_canvas *canvas) {
    return canvas->frame->face_list->time;
}

/* Empties the depth zones, and forgets those that the last frame left empty. */
static void clear_depth_zones(weald_face_list *face_list) {
    size_t kept = 0;
    for (size_t i = 0; i < face_list->zones.count; i++) {
        weald_depth_zone zone = face_list->zones.items[i];
        if (zone.vertices.count == 0) {
            free(zone.vertices.items);
            continue;
        }
        zone.vertices.count = 0;
        face_list->zones.items[kept++] = zone;
    }
    face_list->zones.count = kept;
}

bool weald_face_list_draw(weald_face_list *face_list, weald_graph *graph, const weald_frame *frame,
                          double time, weald_error *error) {
    clear_depth_zones(face_list);
    face_list->lens = weald_lens_of(&frame->view);
    face_list->time = time;
    face_list->failure.kind = WEALD_ERROR_NONE;
    weald_frame into_sketch = *frame;
    into_sketch.face_list = face_list;
    if (!weald_graph_evaluate(graph, &into_sketch, error)) {
        return false;
    }
    return face_list->failure.kind == WEALD_ERROR_NONE ||
           weald_fail(error, face_list->failure.kind, "%s", face_list->failure.message);
}

size_t weald_face_list_triangles(const weald_face_list *face_list) {
    size_t vertices = 0;
    for (size_t i = 0; i < face_list->zones.count; i++) {
        vertices += face_list->zones.items[i].vertices.count;
    }
    return vertices / 3;
}

void weald_face_list_free(weald_face_list *face_list) {
    for (size_t i = 0; i < face_list->zones.count; i++) {
        free(face_list->zones.items[i].vertices.items);
    }
    free(face_list->zones.items);
}
