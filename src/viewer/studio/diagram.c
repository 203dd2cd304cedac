/* Drawn after the course's figures 2 and 7. */
#include "viewer/studio/diagram.h"

#include "render/frame_uniforms.h"

enum {
    WOOD_COLOR = 0x2B1D12,
    NODE_COLOR = 0xFFF6DC,
    REMOVED_COLOR = 0xF01E14,
    RING_COLOR = 0x4A3018,
    TANGENT_COLOR = 0x1E50F0,
    NORMAL_COLOR = 0x14C832,
    BINORMAL_COLOR = 0xF01E14,
};

enum { RING_SIDES = 12, STROKES_PER_SECTION = RING_SIDES + 4 };

/* Widths, as shares of the picture's height. */
static const float LINE = 1.0F / 250;
static const float DOT = 1.0F / 110;

/* Draws on one tree, into a list that has room. */
typedef struct {
    const studio_tree *tree;
    const weald_view *view;
    stroke_list *strokes;
    float least_width; /* The least width, about a pixel. */
} diagram_pen;

static vec3s from_eye(const diagram_pen *pen, vec3s point) {
    vec3s place = studio_place(pen->tree, point);
    return frame_from_eye(pen->view, place.x, place.y, place.z);
}

static void draw(const diagram_pen *pen, vec3s from, vec3s to, float width, int color) {
    pen->strokes->items[pen->strokes->count++] =
        (stroke){from_eye(pen, from), width, from_eye(pen, to), (float)color};
}

/* How large `size` looks at `point`, as a share of the picture's height. */
static float apparent(const diagram_pen *pen, vec3s point, float size) {
    double focal_length = weald_view_focal_length(pen->view) / pen->view->height;
    float metres = size * pen->tree->instance.stance.scale;
    return metres * (float)focal_length / fmaxf(glms_vec3_norm(from_eye(pen, point)), 1e-6F);
}

static weald_segment posed_segment(const weald_lit_instance *instance, size_t index) {
    weald_segment segment = instance->tree.skeleton.segments.items[index];
    const weald_pose *poses = weald_sway_poses(instance->sway);
    const weald_pose *pose = &poses[instance->tree.rig.bone_of_segment[index]];
    segment.p0 = weald_pose_point(pose, segment.p0);
    segment.p1 = weald_pose_point(pose, segment.p1);
    return segment;
}

static void draw_skeleton(const diagram_pen *pen) {
    const weald_lit_instance *instance = &pen->tree->instance;
    for (size_t i = 0; i < instance->tree.skeleton.segments.count; i++) {
        weald_segment segment = posed_segment(instance, i);
        float width = glm_clamp(apparent(pen, segment.p0, segment.r0), pen->least_width, LINE);
        draw(pen, segment.p0, segment.p1, width, WOOD_COLOR);
    }
}

/* Dots shrink where nodes crowd, or they would hide the tree. */
static float dot_width(const diagram_pen *pen, vec3s node) {
    const weald_lit_instance *instance = &pen->tree->instance;
    float nodes = (float)(instance->tree.skeleton.segments.count + pen->tree->removed.count);
    float spacing = glms_vec3_distance(instance->bounds[0], instance->bounds[1]) / sqrtf(nodes);
    return glm_clamp(apparent(pen, node, spacing / 6), 2 * pen->least_width, DOT);
}

static void draw_nodes(const diagram_pen *pen) {
    const studio_tree *tree = pen->tree;
    for (size_t i = 0; i < tree->instance.tree.skeleton.segments.count; i++) {
        vec3s node = posed_segment(&tree->instance, i).p1;
        draw(pen, node, node, 0.8F * dot_width(pen, node), NODE_COLOR);
    }
    for (size_t i = 0; i < tree->removed.count; i++) {
        vec3s node = tree->removed.items[i];
        draw(pen, node, node, dot_width(pen, node), REMOVED_COLOR);
    }
}

static void draw_section(const diagram_pen *pen, const weald_section *section) {
    const float turn = 2 * GLM_PIf / RING_SIDES;
    for (int side = 0; side < RING_SIDES; side++) {
        draw(pen, weald_section_point(section, turn * (float)side),
             weald_section_point(section, turn * (float)(side + 1)), pen->least_width, RING_COLOR);
    }
    const vec3s axes[] = {section->tangent, weald_section_outward(section, GLM_PI_2f),
                          section->normal};
    const int colors[] = {TANGENT_COLOR, BINORMAL_COLOR, NORMAL_COLOR};
    float width =
        glm_clamp(apparent(pen, section->center, section->radius / 8), pen->least_width, LINE);
    for (int i = 0; i < WEALD_COUNT(axes); i++) {
        draw(pen, section->center, weald_along(section->center, axes[i], section->radius), width,
             colors[i]);
    }
}

static void draw_sections(const diagram_pen *pen) {
    const weald_section *sections = pen->tree->sections.items;
    for (size_t i = 1; i < pen->tree->sections.count; i++) {
        if (sections[i].distance > 0) {
            draw(pen, sections[i - 1].center, sections[i].center, pen->least_width, WOOD_COLOR);
        }
    }
    for (size_t i = 0; i < pen->tree->sections.count; i++) {
        if (apparent(pen, sections[i].center, sections[i].radius) > 2 * pen->least_width) {
            draw_section(pen, &sections[i]);
        }
    }
}

bool studio_diagram(const studio_row *row, const weald_view *view, stroke_list *strokes,
                    weald_error *error) {
    strokes->count = 0;
    studio_stage shown = row->request.stage;
    for (int i = 0; i < row->request.count; i++) {
        diagram_pen pen = {&row->trees[i], view, strokes, fminf(0.9F / (float)view->height, LINE)};
        size_t most = 2 * pen.tree->instance.tree.skeleton.segments.count +
                      pen.tree->removed.count + STROKES_PER_SECTION * pen.tree->sections.count;
        if (!weald_list_reserve(strokes, most, error)) {
            return false;
        }
        if (shown == STUDIO_SKELETON || shown == STUDIO_SIMPLIFIED) {
            draw_skeleton(&pen);
        }
        if (shown == STUDIO_SIMPLIFIED && row->request.wind.speed == 0) {
            draw_nodes(&pen);
        }
        draw_sections(&pen);
    }
    return true;
}
