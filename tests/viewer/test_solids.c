/* Depth zones, through OpenGL. */
#include "support/check.h"

#include "render/display.h"
#include "render/framebuffer.h"
#include "render/solids.h"

enum { STRIPS = 32, SIDE = 4 * STRIPS };

static weald_box everywhere(const weald_node *node) {
    (void)node;
    return (weald_box){{-1e100, -1e100, -1e100}, {1e100, 1e100, 1e100}};
}

/* Faces the eye, from the picture's left edge to the end of that strip. */
static void draw_wall(weald_canvas *canvas, int strip, double y, float red, float green) {
    double east = y * (2.0 * (strip + 1) / STRIPS - 1);
    weald_face wall = {.corners = {{-y, y, -y}, {east, y, -y}, {east, y, y}, {-y, y, y}},
                       .count = 4,
                       .color = {red, green, 0}};
    weald_canvas_face(canvas, &wall);
}

/* Each strip is 300 times as far as the last: a green wall, a thousandth before a red one. */
static void draw_walls(weald_node *node, weald_canvas *canvas) {
    (void)node;
    for (int strip = 0; strip < STRIPS; strip++) {
        double y = pow(300, strip - STRIPS / 2.0);
        draw_wall(canvas, strip, y * 1.001, 1, 0);
        draw_wall(canvas, strip, y, 0, strip % 2 ? 1 : 0.5F);
    }
}

/* A green floor that runs from behind the eye through three depth zones. */
static void draw_floor(weald_node *node, weald_canvas *canvas) {
    (void)node;
    const double far = 2e4, z = -0.2;
    weald_face floor = {.corners = {{-far, -1, z}, {far, -1, z}, {far, far, z}, {-far, far, z}},
                        .count = 4,
                        .color = {0, 1, 0}};
    weald_canvas_face(canvas, &floor);
}

static weald_image picture_of(void (*draw)(weald_node *, weald_canvas *)) {
    const weald_node_kind kind = {.name = "test", .bounds = everywhere, .draw = draw};
    weald_graph_options options = weald_graph_defaults();
    weald_frame frame = {.view = {.field = GLM_PI_2, .width = SIDE, .height = SIDE},
                         .tolerance = 1};
    weald_mipmap plain = {.levels = {{1, 1, &(weald_pixel){255, 255, 255, 255}}}, .count = 1};
    weald_face_list face_list = {0};
    weald_image image;
    solids_pass solids;
    display screen;
    framebuffer target = {0};
    weald_error error;
    weald_graph *graph = weald_graph_create(&kind, NULL, NULL, &options, &error);
    assert_succeeds(graph && weald_face_list_draw(&face_list, graph, &frame, 0, &error) &&
                        display_open_offscreen(&screen, &error) &&
                        solids_create(&solids, &plain, &error) &&
                        framebuffer_bind(&target, SIDE, SIDE, &error),
                    error);
    assert_succeeds(solids_draw(&solids, &face_list, &frame.view, &error), error);
    assert_succeeds(framebuffer_read(&target, 1, &image, &error), error);
    framebuffer_free(&target);
    solids_free(&solids);
    display_close(&screen);
    weald_face_list_free(&face_list);
    weald_graph_free(graph);
    return image;
}

TEST(depth_is_resolved_to_a_thousandth_over_77_powers_of_ten) {
    weald_image image = picture_of(draw_walls);
    int between = (weald_image_at(&image, 0, 0)->green + weald_image_at(&image, 4, 0)->green) / 2;
    for (int i = 0; i < SIDE * SIDE; i++) {
        int strip = i % SIDE / 4;
        assert_int_equal(image.pixels[i].red, 0);
        assert_int_equal(image.pixels[i].green > between, strip % 2);
    }
    weald_image_free(&image);
}

TEST(a_face_through_several_depth_zones_has_no_crack) {
    weald_image image = picture_of(draw_floor);
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_int_equal(image.pixels[i].green > 128, i >= SIDE * SIDE / 2);
    }
    weald_image_free(&image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_is_resolved_to_a_thousandth_over_77_powers_of_ten),
        cmocka_unit_test(a_face_through_several_depth_zones_has_no_crack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
