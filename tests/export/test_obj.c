#include "support/check.h"

#include "export/obj.h"
#include "support/files.h"
#include "tree/bark_survey.h"
#include "tree/made_trees.h"

enum { MOST_ITEMS = 8192 };

/* An OBJ file as an importer sees it: both objects' faces, on the file's own positions. */
typedef struct {
    weald_vertex positions[MOST_ITEMS];
    vec3s uvs[MOST_ITEMS], normals[MOST_ITEMS];
    size_t position_count, uv_count, normal_count;
    struct {
        uint32_t position[3 * MOST_ITEMS], uv[3 * MOST_ITEMS], normal[3 * MOST_ITEMS];
        size_t count;
    } objects[2];
} obj_file;

static vec3s read_vector(char *text) {
    vec3s vector;
    for (int i = 0; i < 3; i++) {
        vector.raw[i] = strtof(text, &text);
    }
    return vector;
}

static uint32_t read_index(char **text, size_t count) {
    unsigned long number = strtoul(*text + 1, text, 10);
    assert_in_range(number, 1, count);
    return (uint32_t)number - 1;
}

static void read_line(char *line, obj_file *file, int *object) {
    if (line[0] == 'o') {
        assert_string_equal(line, ++*object ? "o leaves" : "o bark");
    } else if (strncmp(line, "v ", 2) == 0) {
        file->positions[file->position_count++].position = read_vector(line + 2);
    } else if (strncmp(line, "vt ", 3) == 0) {
        file->uvs[file->uv_count++] = read_vector(line + 3);
    } else if (strncmp(line, "vn ", 3) == 0) {
        file->normals[file->normal_count++] = read_vector(line + 3);
    } else if (line[0] == 'f') {
        check_that(*object == 0 || *object == 1, "a face is outside the two objects");
        line++;
        for (int corner = 0; corner < 3; corner++) {
            size_t next = file->objects[*object].count++;
            file->objects[*object].position[next] = read_index(&line, file->position_count);
            file->objects[*object].uv[next] = read_index(&line, file->uv_count);
            file->objects[*object].normal[next] = read_index(&line, file->normal_count);
        }
        assert_string_equal(line, "");
    }
}

static obj_file *read_obj(const char *path) {
    obj_file *file = calloc(1, sizeof *file);
    check_that(file, "out of memory");
    weald_bytes text = read_whole(path);
    int object = -1;
    for (char *line = strtok((char *)text.data, "\n"); line; line = strtok(NULL, "\n")) {
        read_line(line, file, &object);
    }
    free(text.data);
    return file;
}

static weald_tree_mesh leafy_whorl(void) {
    weald_skeleton skeleton = made_whorl(3, 60, 0.1F);
    weald_leaf leaf = {1, {{0, 6, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, 1};
    weald_error error;
    assert_succeeds(weald_list_push(&skeleton.leaves, leaf, &error), error);
    weald_look look = made_look();
    weald_tree_mesh mesh = made_mesh(&skeleton, &look, weald_mesh_defaults());
    weald_skeleton_free(&skeleton);
    return mesh;
}

TEST(every_corner_reads_back_and_the_bark_is_closed_by_its_indices_alone) {
    weald_tree_mesh mesh = leafy_whorl();
    weald_error error;
    assert_succeeds(weald_obj_write(&mesh, scratch_path("tree.obj").text, &error), error);
    obj_file *file = read_obj(scratch_path("tree.obj").text);
    const weald_mesh *parts[] = {&mesh.bark, &mesh.leaves};
    for (int part = 0; part < 2; part++) {
        assert_int_equal(file->objects[part].count, parts[part]->indices.count);
        for (size_t i = 0; i < parts[part]->indices.count; i++) {
            const weald_vertex *vertex = mesh_corner(parts[part], i / 3, (int)(i % 3));
            vec3s uv = file->uvs[file->objects[part].uv[i]];
            assert_true(glms_vec3_eqv(file->positions[file->objects[part].position[i]].position,
                                      vertex->position));
            assert_near(
                glms_vec3_distance(file->normals[file->objects[part].normal[i]], vertex->normal), 0,
                1e-4);
            assert_near(hypotf(uv.x - vertex->uv.x, 1 - uv.y - vertex->uv.y), 0, 1e-4);
        }
    }
    /* The bark's seams repeat vertices, but the file has each position once; the leaf has four. */
    size_t positions = assert_closed_bark(&mesh.bark, "whorl").positions;
    assert_true(positions < mesh.bark.vertices.count);
    assert_int_equal(file->position_count, positions + 4);
    free(file);
    weald_tree_mesh_free(&mesh);
}

TEST(a_file_that_cannot_be_written_is_named) {
    weald_error error;
    assert_false(
        weald_obj_write(&(weald_tree_mesh){0}, scratch_path("absent/tree.obj").text, &error));
    assert_contains(error.message, "absent/tree.obj");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_corner_reads_back_and_the_bark_is_closed_by_its_indices_alone),
        cmocka_unit_test(a_file_that_cannot_be_written_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
