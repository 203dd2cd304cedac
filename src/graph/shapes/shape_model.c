/* Opening a generic model by its name, and again when it is rebuilt. */
#include "graph/shapes/shape_model.h"

#include "core/text.h"
#include "graph/shapes/sierpinski.h"
#include "graph/visitor.h"

#include <string.h>

enum { PATTERN_SIDE = 128, PATTERN_SAMPLES = 4 };

static const char *const NAMES[] = {"sierpinski-cube", "sierpinski-tetrahedron"};
static const weald_shape *const SHAPES[] = {&weald_sierpinski_cube, &weald_sierpinski_tetrahedron};

static bool find_shape(weald_shape_model *shape_model, weald_error *error) {
    const char *name = shape_model->name;
    for (int i = 0; i < WEALD_COUNT(NAMES); i++) {
        if (strcmp(name, NAMES[i]) == 0) {
            shape_model->shape = SHAPES[i];
            return true;
        }
    }
    if (!strpbrk(name, "./")) {
        const char *nearest = weald_nearest_word(name, NAMES, WEALD_COUNT(NAMES));
        return nearest ? weald_fail(error, WEALD_ERROR_INPUT,
                                    "unknown model '%s'; did you mean '%s'?", name, nearest)
                       : weald_fail(error, WEALD_ERROR_INPUT,
                                    "unknown model '%s'; give %s, %s or a library, FILE.so", name,
                                    NAMES[0], NAMES[1]);
    }
    shape_model->tried_version = shape_model->seen_version = weald_file_version(name);
    bool loaded = weald_plugin_load(&shape_model->plugin, name, error);
    shape_model->shape = shape_model->plugin.shape;
    return loaded;
}

static weald_pixel sample_pattern(const weald_shape *shape, int x, int y) {
    const int count = PATTERN_SAMPLES * PATTERN_SAMPLES;
    vec3s sum = glms_vec3_zero();
    for (int i = 0; i < count; i++) {
        int column = x * PATTERN_SAMPLES + i % PATTERN_SAMPLES;
        int row = y * PATTERN_SAMPLES + i / PATTERN_SAMPLES;
        vec3s tint = glms_vec3_one();
        if (shape->pattern) {
            shape->pattern((column + 0.5) / (PATTERN_SIDE * PATTERN_SAMPLES),
                           (row + 0.5) / (PATTERN_SIDE * PATTERN_SAMPLES), tint.raw);
        }
        sum = glms_vec3_muladd(tint, tint, sum);
    }
    return weald_pixel_from_linear(glms_vec3_divs(sum, (float)count), 1);
}

static bool bake_pattern(weald_shape_model *shape_model, weald_error *error) {
    weald_image image;
    if (!weald_image_create(&image, PATTERN_SIDE, PATTERN_SIDE, error)) {
        return false;
    }
    for (int y = 0; y < PATTERN_SIDE; y++) {
        for (int x = 0; x < PATTERN_SIDE; x++) {
            *weald_image_at(&image, x, y) = sample_pattern(shape_model->shape, x, y);
        }
    }
    return weald_mipmap_build(&shape_model->pattern, &image, WEALD_ALPHA_IS_DATA, error);
}

bool weald_shape_model_open(weald_shape_model *shape_model, const char *name,
                            const weald_graph_options *options, weald_error *error) {
    *shape_model = (weald_shape_model){.name = name, .options = *options};
    if (!find_shape(shape_model, error)) {
        return false;
    }
    const weald_shape *shape = shape_model->shape;
    shape_model->graph = weald_graph_create(shape->kind, shape->values, NULL, options, error);
    if (!shape_model->graph || !bake_pattern(shape_model, error)) {
        weald_error_locate(error, "%s", name);
        weald_shape_model_close(shape_model);
        return false;
    }
    return true;
}

void weald_shape_model_close(weald_shape_model *shape_model) {
    weald_graph_free(shape_model->graph); /* First: its nodes run the library's code. */
    weald_mipmap_free(&shape_model->pattern);
    weald_plugin_unload(&shape_model->plugin);
    *shape_model = (weald_shape_model){0};
}

bool weald_shape_model_is_stale(weald_shape_model *shape_model) {
    if (!shape_model->plugin.shape) {
        return false;
    }
    uint64_t version = weald_file_version(shape_model->name);
    bool is_steady = version != 0 && version == shape_model->seen_version;
    shape_model->seen_version = version;
    return is_steady && version != shape_model->tried_version;
}

bool weald_shape_model_reload(weald_shape_model *shape_model, const weald_frame *frame,
                              weald_error *error) {
    shape_model->tried_version = shape_model->seen_version;
    weald_shape_model fresh;
    if (!weald_shape_model_open(&fresh, shape_model->name, &shape_model->options, error)) {
        return false;
    }
    weald_frame trial = *frame;
    trial.tolerance = fresh.shape->tolerance;
    if (!weald_graph_settle(fresh.graph, &trial, error)) {
        weald_error_locate(error, "%s", shape_model->name);
        weald_shape_model_close(&fresh);
        return false;
    }
    weald_shape_model_close(shape_model);
    *shape_model = fresh;
    return true;
}

static weald_node *next_in_dive(const weald_shape *shape, const weald_node *node, int level) {
    if (shape->dive && shape->dive_length > 0) {
        return weald_node_child(node, shape->dive[level % shape->dive_length]);
    }
    weald_node_report report = weald_node_describe(node);
    return report.child_count > 0 ? report.children[0] : NULL;
}

bool weald_shape_model_dive(weald_shape_model *shape_model, int depth, weald_address *address,
                            weald_box *bounds, weald_error *error) {
    weald_node *node = weald_graph_root(shape_model->graph);
    for (int level = 0; weald_graph_unfold(shape_model->graph, node, error); level++) {
        if (level == depth) {
            *bounds = weald_node_describe(node).bounds;
            double size = weald_box_diagonal(bounds);
            if (size > 0 && isfinite(size)) {
                return weald_node_address(node, address, error);
            }
            weald_error_set(error, WEALD_ERROR_INPUT, "a %s has no size; mend its `bounds`",
                            weald_node_kind_of(node)->name);
            break;
        }
        node = next_in_dive(shape_model->shape, node, level);
        if (!node) {
            weald_error_set(error, WEALD_ERROR_INPUT,
                            "it ends %d levels down; ask for a --depth of at most that", level);
            break;
        }
    }
    weald_error_locate(error, "%s", shape_model->name);
    return false;
}
