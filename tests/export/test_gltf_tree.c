#include "support/check.h"

#include "export/exporting.h"
#include "export/glb_file.h"
#include "physics/sway.h"
#include "support/files.h"
#include "tree/grow.h"

#include <stb_image.h>

enum { SEED = 7, MOST_JOINTS = 96 };

typedef struct {
    weald_model *model;
    weald_skeleton skeleton;
    glb_file file;
} exported;

static exported export_model(const char *name, weald_export_options options) {
    weald_error error;
    exported tree = {.model = weald_model_load(name, &(weald_context){.threads = 1}, &error)};
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = SEED;
    assert_succeeds(
        tree.model && weald_grow_tree(tree.model, &growth, &tree.skeleton, &error) &&
            weald_export_tree(tree.model, SEED, scratch_path("tree.glb").text, &options, &error),
        error);
    tree.file = glb_read("tree.glb");
    return tree;
}

static void free_exported(exported *tree) {
    glb_free(&tree->file);
    weald_skeleton_free(&tree->skeleton);
    weald_model_free(tree->model);
}

static uint32_t root_of(const uint32_t *links, uint32_t vertex) {
    while (links[vertex] != vertex) {
        vertex = links[vertex];
    }
    return vertex;
}

static size_t count_connected_parts(const glb_file *file, const cJSON *primitive) {
    glb_array indices = glb_array_at(file, primitive, "indices");
    size_t parts = glb_array_at(file, primitive, "attributes/POSITION").count;
    uint32_t *links = calloc(parts, sizeof *links);
    check_that(links, "out of memory");
    for (uint32_t i = 0; i < parts; i++) {
        links[i] = i;
    }
    for (size_t i = 0; i < indices.count; i++) {
        uint32_t first = root_of(links, (uint32_t)glb_number(&indices, i - i % 3, 0));
        uint32_t other = root_of(links, (uint32_t)glb_number(&indices, i, 0));
        parts -= first != other;
        links[other] = first;
    }
    free(links);
    return parts;
}

static double clear_share_of_picture(const glb_file *file, const cJSON *material) {
    const cJSON *texture =
        json_at(file->json, "textures/%d",
                json_at(material, "pbrMetallicRoughness/baseColorTexture/index")->valueint);
    const cJSON *image = json_at(file->json, "images/%d", json_at(texture, "source")->valueint);
    const cJSON *view =
        json_at(file->json, "bufferViews/%d", json_at(image, "bufferView")->valueint);
    int width;
    int height;
    unsigned char *pixels =
        stbi_load_from_memory(file->buffer + json_at(view, "byteOffset")->valueint,
                              json_at(view, "byteLength")->valueint, &width, &height, NULL, 4);
    check_that(pixels, "the picture cannot be decoded");
    double clear = 0;
    for (int i = 0; i < width * height; i++) {
        clear += pixels[4 * i + 3] < 128;
    }
    free(pixels);
    return clear / (width * height);
}

static const cJSON *material_of(const glb_file *file, const cJSON *primitive) {
    return json_at(file->json, "materials/%d", json_at(primitive, "material")->valueint);
}

TEST(a_tree_comes_back_with_as_many_leaves_masked_and_double_sided) {
    exported tree = export_model("birch", weald_export_defaults());
    const glb_file *file = &tree.file;
    assert_int_equal(cJSON_GetArraySize(json_at(file->json, "meshes")), 1);
    assert_int_equal(cJSON_GetArraySize(json_at(file->json, "meshes/0/primitives")), 2);
    const cJSON *leaves = json_at(file->json, "meshes/0/primitives/1");
    assert_true(tree.skeleton.leaves.count > 100);
    assert_int_equal(count_connected_parts(file, leaves), tree.skeleton.leaves.count);

    const cJSON *foliage = material_of(file, leaves);
    const cJSON *bark = material_of(file, json_at(file->json, "meshes/0/primitives/0"));
    assert_string_equal(json_at(foliage, "alphaMode")->valuestring, "MASK");
    assert_true(cJSON_IsTrue(json_at(foliage, "doubleSided")));
    assert_near(clear_share_of_picture(file, foliage), 0.55, 0.35);
    assert_null(json_find(bark, "alphaMode"));
    assert_near(clear_share_of_picture(file, bark), 0, 0);
    free_exported(&tree);
}

/* On a pole, the way along the wood is the height. */
TEST(the_wind_weight_is_0_at_the_root_and_rises_to_1_at_the_tip) {
    weald_export_options options = weald_export_defaults();
    options.height = 12;
    exported pole = export_model(
        scratch_text("pole.lsys", "axiom = ABCD\nradius = 0.02\nleaves_density = 0\n").text,
        options);
    const cJSON *bark = json_at(pole.file.json, "meshes/0/primitives/0");
    glb_array places = glb_array_at(&pole.file, bark, "attributes/POSITION");
    glb_array winds = glb_array_at(&pole.file, bark, "attributes/TEXCOORD_1");
    double top = 0;
    for (size_t i = 0; i < places.count; i++) {
        double height = glb_number(&places, i, 1);
        assert_near(glb_number(&winds, i, 0), height / 12, height > 0 ? 0.02 : 0);
        top = fmax(top, height);
    }
    assert_near(top, 12, 0.25);
    free_exported(&pole);
}

TEST(leaves_bend_more_than_the_trunk_and_only_they_flutter) {
    exported tree = export_model(sprig_path().text, weald_export_defaults());
    double least[2] = {1, 1}, greatest[2] = {0}, flutter[2] = {0};
    for (int part = 0; part < 2; part++) {
        glb_array winds =
            glb_array_at(&tree.file, json_at(tree.file.json, "meshes/0/primitives/%d", part),
                         "attributes/TEXCOORD_1");
        for (size_t i = 0; i < winds.count; i++) {
            least[part] = fmin(least[part], glb_number(&winds, i, 0));
            greatest[part] = fmax(greatest[part], glb_number(&winds, i, 0));
            flutter[part] = fmax(flutter[part], glb_number(&winds, i, 1));
        }
    }
    assert_true(least[0] == 0 && least[1] > 0.15);
    assert_near(greatest[0], 1, 0.01);
    assert_true(flutter[0] == 0 && flutter[1] > 0);
    free_exported(&tree);
}

TEST(levels_are_numbered_and_each_has_fewer_triangles) {
    weald_export_options options = weald_export_defaults();
    options.lods = true;
    exported tree = export_model("birch", options);
    assert_int_equal(cJSON_GetArraySize(json_at(tree.file.json, "scenes/0/nodes")), 5);
    size_t finer = SIZE_MAX;
    for (int level = 0; level < 5; level++) {
        const cJSON *node = json_at(tree.file.json, "nodes/%d", level);
        const cJSON *mesh = json_at(tree.file.json, "meshes/%d", json_at(node, "mesh")->valueint);
        size_t corners = glb_array_at(&tree.file, mesh, "primitives/0/indices").count +
                         glb_array_at(&tree.file, mesh, "primitives/1/indices").count;
        assert_string_equal(json_at(node, "name")->valuestring,
                            weald_path_format("tree_LOD%d", level).text);
        assert_true(corners < finer);
        finer = corners;
    }
    free_exported(&tree);
}

static glb_array track_of(const glb_file *file, int node) {
    const cJSON *channel = json_at(file->json, "animations/0/channels/%d", node);
    assert_int_equal(json_at(channel, "target/node")->valueint, node);
    assert_string_equal(json_at(channel, "target/path")->valuestring, "rotation");
    return glb_array_at(
        file,
        json_at(file->json, "animations/0/samplers/%d", json_at(channel, "sampler")->valueint),
        "output");
}

/* The specification's joint matrices, for a node and all below it. */
static void pose_joints(const glb_file *file, int node, mat4s parent, int key, mat4s *joints) {
    const cJSON *json = json_at(file->json, "nodes/%d", node);
    glb_array track = track_of(file, node);
    glb_array unbindings = glb_array_at(file, file->json, "skins/0/inverseBindMatrices");
    vec3s offset;
    mat4s unbinding;
    for (int i = 0; i < 16; i++) {
        offset.raw[i % 3] = (float)json_at(json, "translation/%d", i % 3)->valuedouble;
        unbinding.raw[i / 4][i % 4] = (float)glb_number(&unbindings, node, i);
    }
    mat4s world =
        glms_mat4_mul(glms_translate(parent, offset), glms_quat_mat4(glb_rotation(&track, key)));
    assert_int_equal(json_at(file->json, "skins/0/joints/%d", node)->valueint, node);
    joints[node] = glms_mat4_mul(world, unbinding);
    const cJSON *children = json_find(json, "children");
    for (const cJSON *child = children ? children->child : NULL; child; child = child->next) {
        pose_joints(file, child->valueint, world, key, joints);
    }
}

static weald_tree_mesh blown_mesh(const exported *tree, float speed, int frames) {
    weald_error error;
    weald_rig rig;
    weald_tree_mesh mesh;
    weald_mesh_options finest = weald_mesh_defaults();
    const weald_look *look = weald_model_look(tree->model);
    assert_succeeds(weald_rig_build(&tree->skeleton, MOST_JOINTS, &rig, &error) &&
                        weald_mesh_build(&tree->skeleton, &rig, look, &finest, &mesh, &error),
                    error);
    weald_sway *sway =
        weald_sway_create(&tree->skeleton, &rig, look, (weald_stance){.scale = 1}, &error);
    assert_succeeds(sway, error);
    for (int frame = 0; frame <= frames; frame++) {
        weald_sway_advance(sway, &(weald_wind){speed, weald_wind_defaults().direction},
                           frame / 30.0);
    }
    weald_pose_mesh(weald_sway_poses(sway), &mesh.bark);
    weald_sway_free(sway);
    weald_rig_free(&rig);
    return mesh;
}

TEST(the_skin_moves_the_bark_as_the_physics_does) {
    const int key = 150;
    weald_export_options options = weald_export_defaults();
    options.animate = true;
    options.wind_speed = 20;
    exported tree = export_model(sprig_path().text, options);
    weald_tree_mesh blown = blown_mesh(&tree, 20, key);
    mat4s joints[MOST_JOINTS];
    pose_joints(&tree.file, 0, glms_mat4_identity(), key, joints);
    const cJSON *bark = json_at(tree.file.json, "meshes/0/primitives/0/attributes");
    glb_array places = glb_array_at(&tree.file, bark, "POSITION");
    glb_array bones = glb_array_at(&tree.file, bark, "JOINTS_0");
    glb_array weights = glb_array_at(&tree.file, bark, "WEIGHTS_0");
    assert_int_equal(places.count, blown.bark.vertices.count);
    float farthest = 0;
    for (size_t i = 0; i < places.count; i++) {
        vec3s skinned = glms_vec3_zero();
        for (int k = 0; k < 4; k++) {
            skinned = weald_along(
                skinned,
                glms_mat4_mulv3(joints[(int)glb_number(&bones, i, k)], glb_vector(&places, i), 1),
                (float)glb_number(&weights, i, k));
        }
        assert_near(glms_vec3_distance(skinned, blown.bark.vertices.items[i].position), 0, 1e-4);
        farthest = fmaxf(farthest, glms_vec3_distance(skinned, glb_vector(&places, i)));
    }
    assert_true(farthest > 0.05);
    weald_tree_mesh_free(&blown);
    free_exported(&tree);
}

TEST(the_clip_loops_without_a_jolt) {
    weald_export_options options = weald_export_defaults();
    options.animate = true;
    exported tree = export_model(sprig_path().text, options);
    for (int joint = 1; joint < cJSON_GetArraySize(json_at(tree.file.json, "skins/0/joints"));
         joint++) {
        glb_array track = track_of(&tree.file, joint);
        float fastest = 0; /* Away from the seam. */
        for (size_t key = 2; key + 1 < track.count; key++) {
            fastest = fmaxf(
                fastest, glms_vec3_distance(glb_vector(&track, key), glb_vector(&track, key - 1)));
        }
        assert_true(fastest > 0 &&
                    glms_vec3_eqv(glb_vector(&track, 0), glb_vector(&track, track.count - 1)));
        assert_near(glms_vec3_distance(glb_vector(&track, 1), glb_vector(&track, 0)), 0,
                    1.2 * fastest);
        assert_near(glms_vec3_distance(glb_vector(&track, track.count - 2), glb_vector(&track, 0)),
                    0, 1.2 * fastest);
    }
    free_exported(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_comes_back_with_as_many_leaves_masked_and_double_sided),
        cmocka_unit_test(the_wind_weight_is_0_at_the_root_and_rises_to_1_at_the_tip),
        cmocka_unit_test(leaves_bend_more_than_the_trunk_and_only_they_flutter),
        cmocka_unit_test(levels_are_numbered_and_each_has_fewer_triangles),
        cmocka_unit_test(the_skin_moves_the_bark_as_the_physics_does),
        cmocka_unit_test(the_clip_loops_without_a_jolt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
