#include "support/check.h"

#include "scene/signpost.h"

static int add_material(weald_asset *asset, weald_material material, int width, int height,
                        uint32_t left, uint32_t right) {
    weald_error error;
    const weald_image *picture = weald_asset_add_material(asset, material, width, height, &error);
    assert_succeeds(picture, error);
    for (int i = 0; i < width * height; i++) {
        picture->pixels[i] = weald_rgb(i % width < width / 2 ? left : right);
    }
    return (int)asset->materials.count - 1;
}

static void add_rectangle(weald_level *level, const char *name, int material, vec2s low,
                          vec2s high) {
    weald_mesh mesh = {0};
    weald_error error;
    for (int corner = 0; corner < 4; corner++) {
        bool is_right = corner % 2, is_top = corner >= 2;
        weald_vertex vertex = {
            .position = {{is_right ? high.x : low.x, is_top ? high.y : low.y, 0}},
            .normal = {{0, 0, 1}},
            .uv = {{is_right, !is_top}},
        };
        assert_succeeds(weald_list_push(&mesh.vertices, vertex, &error), error);
    }
    const uint32_t corners[] = {0, 1, 3, 0, 3, 2};
    for (int i = 0; i < WEALD_COUNT(corners); i++) {
        assert_succeeds(weald_list_push(&mesh.indices, corners[i], &error), error);
    }
    assert_succeeds(weald_level_add_piece(level, name, &mesh, material, &error), error);
}

static weald_level *add_level(weald_prototype *prototype, weald_label name) {
    weald_error error;
    weald_level *level = weald_prototype_add_level(prototype, name, &error);
    assert_succeeds(level, error);
    return level;
}

weald_prototype *add_signpost(weald_asset *asset, const char *species) {
    const weald_material solid = {.name = {"paint"}, .kind = WEALD_MATERIAL_SOLID};
    const weald_material foliage = {.name = {"green"}, .kind = WEALD_MATERIAL_FOLIAGE};
    int paint = add_material(asset, solid, 64, 32, 0xFF0000, 0x0000FF);
    int green = add_material(asset, foliage, 3, 5, 0x00FF00, 0x00FF00);
    weald_error error;
    weald_prototype *signpost = weald_asset_add_prototype(asset, species, &error);
    assert_succeeds(signpost, error);

    const vec2s board[] = {{{-1, 1}}, {{1, 2}}};
    weald_level *finest = add_level(signpost, (weald_label){"near"});
    add_rectangle(finest, "post", paint, (vec2s){{-0.1F, 0}}, (vec2s){{0.1F, 1}});
    add_rectangle(finest, "weed", green, (vec2s){{0.5F, 0}}, (vec2s){{1, 0.5F}});
    add_rectangle(finest, "board", paint, board[0], board[1]);
    add_rectangle(add_level(signpost, (weald_label){"far"}), "board", paint, board[0], board[1]);
    return signpost;
}
