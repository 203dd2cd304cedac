#include "support/check.h"

#include "export/glb_file.h"
#include "support/files.h"

static uint32_t word_at(const unsigned char *bytes) {
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

glb_file glb_read(const char *name) {
    glb_file file = {.bytes = read_whole(scratch_path(name).text)};
    const unsigned char *bytes = file.bytes.data;
    assert_memory_equal(bytes, "glTF\2\0\0\0", 8);
    assert_int_equal(word_at(bytes + 8), file.bytes.size);
    assert_memory_equal(bytes + 16, "JSON", 4);
    uint32_t length = word_at(bytes + 12);
    assert_int_equal(length % 4, 0);
    file.json = cJSON_ParseWithLength((const char *)bytes + 20, length);
    check_that(file.json, "%s: its JSON is broken", name);
    if (20 + length < file.bytes.size) {
        assert_memory_equal(bytes + 24 + length, "BIN", 4);
        file.buffer = bytes + 28 + length;
    }
    return file;
}

void glb_free(glb_file *file) {
    cJSON_Delete(file->json);
    free(file->bytes.data);
}

const cJSON *json_find(const cJSON *from, const char *path) {
    weald_path steps = weald_path_format("%s", path);
    char *rest = NULL;
    for (char *step = strtok_r(steps.text, "/", &rest); step; step = strtok_r(NULL, "/", &rest)) {
        from = cJSON_IsArray(from) ? cJSON_GetArrayItem(from, (int)strtol(step, NULL, 10))
                                   : cJSON_GetObjectItemCaseSensitive(from, step);
    }
    return from;
}

const cJSON *json_at(const cJSON *from, const char *format, ...) {
    char path[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path, sizeof path, format, arguments);
    va_end(arguments);
    const cJSON *found = json_find(from, path);
    check_that(found, "there is no %s", path);
    return found;
}

glb_array glb_array_at(const glb_file *file, const cJSON *from, const char *path) {
    const cJSON *accessor =
        json_at(file->json, "accessors/%d", json_at(from, "%s", path)->valueint);
    const cJSON *view =
        json_at(file->json, "bufferViews/%d", json_at(accessor, "bufferView")->valueint);
    const char *type = json_at(accessor, "type")->valuestring;
    return (glb_array){file->buffer + json_at(view, "byteOffset")->valueint,
                       json_at(accessor, "count")->valueint,
                       type[0] == 'S'   ? 1
                       : type[0] == 'M' ? 16
                                        : type[3] - '0',
                       json_at(accessor, "componentType")->valueint};
}

double glb_number(const glb_array *array, size_t element, int axis) {
    check_that(element < array->count && axis < array->width, "past an accessor's end");
    size_t index = element * array->width + axis;
    if (array->component == 5123) {
        return array->bytes[2 * index] | array->bytes[2 * index + 1] << 8;
    }
    union {
        uint32_t whole;
        float real;
    } number = {word_at(array->bytes + 4 * index)};
    return array->component == 5126 ? (double)number.real : (double)number.whole;
}

vec3s glb_vector(const glb_array *array, size_t element) {
    return weald_vec3((float)glb_number(array, element, 0), (float)glb_number(array, element, 1),
                      (float)glb_number(array, element, 2));
}

versors glb_rotation(const glb_array *array, size_t element) {
    vec3s axis = glb_vector(array, element);
    return (versors){{axis.x, axis.y, axis.z, (float)glb_number(array, element, 3)}};
}

static void read_floats(const cJSON *node, const char *name, float *values, int count) {
    for (int i = 0; i < count; i++) {
        values[i] = (float)json_at(node, "%s/%d", name, i)->valuedouble;
    }
}

static size_t trees_of_node(const glb_file *file, const cJSON *node, glb_placement *trees,
                            size_t room) {
    glb_placement tree = {.mesh =
                              json_at(file->json, "meshes/%d", json_at(node, "mesh")->valueint)};
    const cJSON *attributes = json_find(node, "extensions/EXT_mesh_gpu_instancing/attributes");
    check_that(json_find(tree.mesh, "extras/species") && room > 0,
               "a tree too many, or of no species");
    if (!attributes) {
        read_floats(node, "translation", tree.translation.raw, 3);
        read_floats(node, "rotation", tree.rotation.raw, 4);
        read_floats(node, "scale", tree.scale.raw, 3);
        trees[0] = tree;
        return 1;
    }
    glb_array translations = glb_array_at(file, attributes, "TRANSLATION");
    glb_array rotations = glb_array_at(file, attributes, "ROTATION");
    glb_array scales = glb_array_at(file, attributes, "SCALE");
    check_that(translations.count <= room, "too many trees");
    for (size_t i = 0; i < translations.count; i++) {
        trees[i] = (glb_placement){tree.mesh, glb_vector(&translations, i), glb_vector(&scales, i),
                                   glb_rotation(&rotations, i)};
    }
    return translations.count;
}

size_t glb_trees(const glb_file *file, glb_placement *trees, size_t room) {
    size_t count = 0;
    const cJSON *roots = json_find(file->json, "scenes/0/nodes");
    for (const cJSON *root = roots ? roots->child : NULL; root; root = root->next) {
        const cJSON *cell = json_at(file->json, "nodes/%d", root->valueint);
        const cJSON *children = json_find(cell, "children");
        assert_null(json_find(cell, "translation"));
        for (const cJSON *child = children ? children->child : NULL; child; child = child->next) {
            count += trees_of_node(file, json_at(file->json, "nodes/%d", child->valueint),
                                   trees + count, room - count);
        }
    }
    return count;
}

vec3s glb_place(const glb_placement *placement, vec3s point) {
    return glms_vec3_add(
        placement->translation,
        glms_quat_rotatev(placement->rotation, glms_vec3_mul(point, placement->scale)));
}
