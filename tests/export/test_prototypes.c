/* Writing a prototype that was made by hand. */
#include "support/check.h"

#include "export/export.h"
#include "export/glb_file.h"
#include "scene/signpost.h"
#include "support/files.h"

#include <stb_image.h>

static void write_and_free(weald_asset *asset, const char *name) {
    weald_error error;
    assert_succeeds(weald_export_asset(asset, scratch_path(name).text, true,
                                       &(weald_context){.threads = 1}, &error),
                    error);
    weald_asset_free(asset);
}

/* Two signposts, at 10 and 20 m east; the second is twice the size. */
static void write_two_signposts(const char *name) {
    weald_asset asset = {.name = {"Road"}};
    add_signpost(&asset, "signpost");
    weald_error error;
    for (int i = 1; i <= 2; i++) {
        weald_instance copy = {
            .id = i, .position = {{10 * (float)i, 0, 0}}, .scale = glms_vec3_broadcast((float)i)};
        assert_succeeds(weald_list_push(&asset.instances, copy, &error), error);
    }
    write_and_free(&asset, name);
}

static void assert_is_the_paint(const unsigned char *png, size_t size) {
    int width, height;
    uint8_t *pixels = stbi_load_from_memory(png, (int)size, &width, &height, NULL, 3);
    assert_non_null(pixels);
    assert_int_equal(width, 64);
    assert_int_equal(height, 32);
    assert_memory_equal(&pixels[3 * 31], ((uint8_t[]){255, 0, 0, 0, 0, 255}), 6);
    stbi_image_free(pixels);
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

TEST(a_glb_has_every_piece_and_the_picture_at_its_own_size) {
    write_two_signposts("road.glb");
    glb_file file = glb_read("road.glb");
    glb_placement copies[3];
    assert_int_equal(glb_trees(&file, copies, 3), 2);
    assert_int_equal(cJSON_GetArraySize(json_at(copies[1].mesh, "primitives")), 3);
    for (int piece = 0; piece < 3; piece++) {
        assert_int_equal(json_at(copies[1].mesh, "primitives/%d/material", piece)->valueint,
                         piece == 1);
    }
    glb_array board = glb_array_at(&file, copies[1].mesh, "primitives/2/attributes/POSITION");
    vec3s corner = glb_place(&copies[1], glb_vector(&board, 3));
    assert_near(corner.x, 22, 1e-5);
    assert_near(corner.y, 4, 1e-5);
    assert_null(json_find(file.json, "skins"));

    const cJSON *view =
        json_at(file.json, "bufferViews/%d", json_at(file.json, "images/0/bufferView")->valueint);
    assert_is_the_paint(file.buffer + json_at(view, "byteOffset")->valueint,
                        json_at(view, "byteLength")->valueint);
    glb_free(&file);
}

TEST(an_obj_merges_each_piece_of_the_copies) {
    write_two_signposts("road.obj");
    weald_bytes obj = read_whole(scratch_path("road.obj").text);
    const char *text = (const char *)obj.data;
    assert_int_equal(count_of(text, "\nf "), 2 * 3 * 2);
    assert_int_equal(count_of(text, "usemtl paint\n"), 2);
    assert_int_equal(count_of(text, "usemtl green\n"), 1);
    assert_contains(text, "\nv 22 4 0\n");
    weald_bytes png = read_whole(scratch_path("road_obj_textures/paint.png").text);
    assert_is_the_paint(png.data, png.size);
    free(png.data);
    free(obj.data);
}

TEST(a_usd_layer_names_each_piece) {
    write_two_signposts("road.usda");
    weald_bytes usda = read_whole(scratch_path("road.usda").text);
    const char *text = (const char *)usda.data;
    assert_int_equal(count_of(text, "def Mesh"), 3);
    assert_contains(text, "def Mesh \"post\"");
    assert_contains(text, "def Mesh \"weed\"");
    assert_contains(text, "def Mesh \"board\"");
    assert_contains(text, "</Road/Trees/Prototypes/near>");
    free(usda.data);
}

/* The ground and one bone, at rest for two keys. */
static void add_rig(weald_prototype *prototype) {
    weald_error error;
    prototype->clip = (weald_clip){2, weald_allocate(4, sizeof(versors), &error)};
    assert_succeeds(prototype->clip.keys, error);
    for (int bone = 0; bone < 2; bone++) {
        assert_succeeds(
            weald_list_push(&prototype->rig.bones, (weald_bone){.parent = bone - 1}, &error),
            error);
        prototype->clip.keys[2 * bone] = prototype->clip.keys[2 * bone + 1] = glms_quat_identity();
    }
}

TEST(lone_prototypes_keep_their_levels_and_only_a_rigged_one_has_a_skin) {
    weald_asset asset = {.name = {"Pair"}};
    add_signpost(&asset, NULL);
    add_rig(add_signpost(&asset, NULL));
    write_and_free(&asset, "pair.glb");
    glb_file file = glb_read("pair.glb");
    const char *const names[] = {"near", "far", "bone_0", "bone_1", "near", "far"};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        const cJSON *node = json_at(file.json, "nodes/%d", i);
        assert_string_equal(json_at(node, "name")->valuestring, names[i]);
        assert_int_equal(json_find(node, "skin") != NULL, i >= 4);
    }
    assert_int_equal(cJSON_GetArraySize(json_at(file.json, "meshes/1/primitives")), 1);
    assert_int_equal(json_at(file.json, "nodes/2/children/0")->valueint, 3);
    for (int bone = 0; bone < 2; bone++) {
        assert_int_equal(json_at(file.json, "skins/0/joints/%d", bone)->valueint, 2 + bone);
        assert_int_equal(json_at(file.json, "animations/0/channels/%d/target/node", bone)->valueint,
                         2 + bone);
    }
    glb_free(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_glb_has_every_piece_and_the_picture_at_its_own_size),
        cmocka_unit_test(an_obj_merges_each_piece_of_the_copies),
        cmocka_unit_test(a_usd_layer_names_each_piece),
        cmocka_unit_test(lone_prototypes_keep_their_levels_and_only_a_rigged_one_has_a_skin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
