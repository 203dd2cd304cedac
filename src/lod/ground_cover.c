#include "lod/ground_cover.h"

#include "core/random.h"
#include "lod/raycast.h"
#include "lod/tile_mesh.h"
#include "scene/tufts.h"

static const double SQUARE_SIDE = 7;   /* Metres, about. */
static const double TUFTS_PER_M2 = 14; /* Next to the eye. */

typedef struct {
    weald_box box;
    WEALD_LIST(weald_tuft) tufts; /* Those that are seen from furthest away come first. */
} ground_cover;

static const weald_node_kind GROUND_COVER;

static ground_cover *ground_cover_of(const weald_node *node) {
    return weald_node_values(node);
}

bool weald_ground_cover_add(weald_node *node, uint64_t first_id, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_tile *tile = weald_node_values(node);
    int count = (int)ceil(tile->size / SQUARE_SIDE);
    double side = tile->size / count;
    for (int row = 0; row < count; row++) {
        for (int column = 0; column < count; column++) {
            weald_region square = {tile->x + column * side, tile->y + row * side,
                                   tile->x + (column + 1) * side, tile->y + (row + 1) * side};
            square = weald_region_overlap(square, landscape->ground.region);
            if (square.x0 >= square.x1 || square.y0 >= square.y1) {
                continue;
            }
            float low, high;
            weald_tile_mesh_range(tile, square, landscape, &low, &high);
            ground_cover values = {.box = {{square.x0, square.y0, low},
                                           {square.x1, square.y1, high + WEALD_TALLEST_TUFT}}};
            if (!weald_node_add_child(node, first_id++, &GROUND_COVER, WEALD_IN_PLACE, &values,
                                      error)) {
                return false;
            }
        }
    }
    return true;
}

static vec4s tile_texel(const weald_tile *tile, const weald_mipmap *picture, double x, double y) {
    double texel = weald_tile_texel(tile);
    return weald_image_filtered(picture->levels,
                                (float)((x - tile->x) / texel + 0.5) / WEALD_TILE_SIDE,
                                (float)((y - tile->y) / texel + 0.5) / WEALD_TILE_SIDE);
}

/* Says whether anything grows at the place. */
static bool grow_tuft(weald_tuft *tuft, const weald_tile *tile, float herbs, uint64_t key, double x,
                      double y) {
    vec4s surface = tile_texel(tile, &tile->surface, x, y);
    weald_soil soil = {.rock = surface.y, .litter = surface.z, .water = surface.w, .herbs = herbs};
    weald_tuft_form form;
    if (!weald_tuft_sprout(&form, key, x, y, &soil)) {
        return false;
    }
    vec4s ground = tile_texel(tile, &tile->color, x, y);
    soil.color = glms_vec3(glms_vec4_mul(ground, ground));
    *tuft = (weald_tuft){
        .foot = weald_vec3((float)x, (float)y, weald_tile_mesh_height(tile, x, y)),
        .height = form.height,
        .color = weald_tuft_color(form.kind, key, &soil),
        .sun = WEALD_SUN_RANGE * glm_pow2(surface.x),
        .picture = (float)(form.kind + 1) * (key & 1 ? -1.0F : 1),
    };
    return true;
}

static bool prepare_ground_cover(weald_node *node, weald_error *error) {
    const weald_tile *tile = weald_node_values(weald_node_parent(node));
    ground_cover *square = ground_cover_of(node);
    const weald_box *box = &square->box;
    int count = (int)(TUFTS_PER_M2 * (box->max[0] - box->min[0]) * (box->max[1] - box->min[1]));
    /* A growing forest is nearly all under crowns, and would otherwise have a bare floor. */
    const weald_landscape *landscape = weald_node_user(node);
    float herbs = 0.4F * weald_landscape_closure(landscape, box->min[0], box->min[1]);
    uint64_t square_key = weald_hash_cell(0x5a2d, (int)(16 * box->min[0]), (int)(16 * box->min[1]));
    for (int i = 0; i < count; i++) {
        uint64_t key = weald_hash(square_key, i);
        weald_tuft tuft;
        if (grow_tuft(&tuft, tile, herbs, key,
                      box->min[0] + (box->max[0] - box->min[0]) * weald_random(key, 0),
                      box->min[1] + (box->max[1] - box->min[1]) * weald_random(key, 1))) {
            /* Their number falls with the square of the distance, and so stays even on screen. */
            const float full_within = 0.085F;
            tuft.reach = glm_min(full_within / sqrtf((float)(i + 1) / (float)count), 1);
            /* Those that are seen from afar are the coarse tussocks. */
            tuft.height *= 1 + 0.5F * tuft.reach;
            tuft.color = glms_vec3_scale(tuft.color, 1 - 0.22F * tuft.reach);
            if (!weald_list_push(&square->tufts, tuft, error)) {
                return false;
            }
        }
    }
    weald_node_charge(node, square->tufts.capacity * sizeof(weald_tuft));
    return true;
}

static void release_ground_cover(weald_node *node) {
    free(ground_cover_of(node)->tufts.items);
}

static weald_box ground_cover_bounds(const weald_node *node) {
    return ground_cover_of(node)->box;
}

static void draw_ground_cover(weald_node *node, weald_canvas *canvas) {
    weald_draw_list *draw_list = weald_canvas_user(canvas);
    const ground_cover *square = ground_cover_of(node);
    float reach = weald_draw_list_reach(draw_list, WEALD_GROUND_COVER_PRECISION);
    double distance =
        weald_node_in_view(node) ? weald_box_distance(&square->box, draw_list->view.eye) : INFINITY;
    for (size_t i = 0; i < square->tufts.count && square->tufts.items[i].reach * reach > distance;
         i++) {
        weald_tuft tuft = square->tufts.items[i];
        tuft.reach *= reach;
        tuft.height *= weald_node_presence(node);
        if (glms_vec3_distance(tuft.foot, weald_vec3((float)draw_list->view.eye[0],
                                                     (float)draw_list->view.eye[1],
                                                     (float)draw_list->view.eye[2])) < tuft.reach) {
            (void)weald_list_push(&draw_list->tufts, tuft, &draw_list->error);
        }
    }
}

static double raycast_ground_cover(const weald_node *node, const double from[3],
                                   const double direction[3]) {
    const weald_box *box = &ground_cover_of(node)->box;
    weald_region square = {box->min[0], box->min[1], box->max[0], box->max[1]};
    return weald_raycast_ground(weald_node_user(node), square, from, direction);
}

static const weald_node_kind GROUND_COVER = {
    .name = "ground cover",
    .size = sizeof(ground_cover),
    .prepare = prepare_ground_cover,
    .release = release_ground_cover,
    .bounds = ground_cover_bounds,
    .draw = draw_ground_cover,
    .meet = raycast_ground_cover,
    .optional = true,
    .renewal = WEALD_RENEW_WITH_PARENT,
};
