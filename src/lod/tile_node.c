#include "lod/tile_node.h"

#include "lod/ground_cover.h"
#include "lod/raycast.h"
#include "lod/stand.h"
#include "lod/tile_mesh.h"
#include "lod/tile_painting.h"

enum { QUADRANTS = 4 };

static weald_tile *tile_of(const weald_node *node) {
    return weald_node_values(node);
}

static bool prepare_tile(weald_node *node, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    weald_tile *tile = tile_of(node);
    const weald_tile *parent = weald_node_parent(node) ? tile_of(weald_node_parent(node)) : NULL;
    weald_tile_painting painting;
    bool prepared = weald_tile_painting_create(&painting, tile, landscape, error) &&
                    weald_tile_painting_store(&painting, tile, error) &&
                    weald_tile_mesh_build(tile, parent, &painting, error) &&
                    (!painting.has_canopy || weald_emergents_pick(&tile->emergents, &painting.trees,
                                                                  weald_tile_square(tile), error));
    weald_tile_painting_free(&painting);
    /* Four bytes a texel and a third more for the mipmaps, here and in the renderer. */
    size_t picture_bytes = (size_t)WEALD_TILE_SIDE * WEALD_TILE_SIDE * 11;
    weald_node_charge(node, picture_bytes * (tile->surface.count ? 2 : 1) +
                                3 * tile->mesh.vertices.count * sizeof(weald_tile_vertex) +
                                weald_emergents_bytes(&tile->emergents));
    return prepared;
}

static void release_tile(weald_node *node) {
    weald_tile *tile = tile_of(node);
    weald_upload_release(&tile->upload);
    weald_mipmap_free(&tile->color);
    weald_mipmap_free(&tile->surface);
    weald_tile_mesh_free(&tile->mesh);
    weald_emergents_free(&tile->emergents);
}

static weald_box tile_bounds(const weald_node *node) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_tile *tile = tile_of(node);
    weald_region region = weald_tile_region(tile, landscape);
    weald_region whole = landscape->ground.region;
    bool has_wall =
        region.x0 <= 0 || region.y0 <= 0 || region.x1 >= whole.x1 || region.y1 >= whole.y1;
    double low = has_wall ? landscape->ground.base : tile->low;
    if (weald_tile_has_canopy(tile, landscape)) {
        return weald_wooded_box(landscape, region, low, tile->high);
    }
    return (weald_box){{region.x0, region.y0, low},
                       {region.x1, region.y1, tile->high + WEALD_TALLEST_TUFT}};
}

/* The children of such a tile are bare ground and stands. */
static bool is_last_with_canopy(const weald_tile *tile, const weald_landscape *landscape) {
    weald_tile child = {.level = tile->level + 1, .size = tile->size / 2};
    return weald_tile_has_canopy(tile, landscape) && !weald_tile_has_canopy(&child, landscape);
}

static double tile_precision(const weald_node *node) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_tile *tile = tile_of(node);
    if (weald_tile_is_finest(tile, landscape)) {
        return WEALD_GROUND_COVER_PRECISION;
    }
    if (is_last_with_canopy(tile, landscape)) {
        return weald_landscape_canopy_precision(landscape);
    }
    /* Bare ground is mostly seen at a slant and between trees, so it may be coarser. */
    return weald_tile_texel(tile) * (weald_tile_has_canopy(tile, landscape) ? 1.15 : 0.6);
}

static bool add_quadrant(weald_node *node, int quadrant, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_tile *tile = tile_of(node);
    double half = tile->size / 2;
    weald_tile child = {.level = tile->level + 1,
                        .quadrant = quadrant,
                        .size = half,
                        .x = tile->x + (quadrant & 1) * half,
                        .y = tile->y + (quadrant >> 1) * half};
    weald_region region = weald_tile_region(&child, landscape);
    if (region.x0 >= region.x1 || region.y0 >= region.y1) {
        return true;
    }
    weald_tile_mesh_range(tile, region, landscape, &child.low, &child.high);

    return weald_node_add_child(node, quadrant, &weald_tile_kind, WEALD_IN_PLACE, &child, error) &&
           (!is_last_with_canopy(tile, landscape) ||
            weald_stand_add(node, QUADRANTS + quadrant, region, child.low, child.high, error));
}

static bool add_tile_children(weald_node *node, weald_error *error) {
    if (weald_tile_is_finest(tile_of(node), weald_node_user(node))) {
        return weald_ground_cover_add(node, QUADRANTS, error);
    }
    for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
        if (!add_quadrant(node, quadrant, error)) {
            return false;
        }
    }
    return true;
}

/* Draws each quadrant's emergents, until a stand or a finer tile takes them over. */
static void show_emergents(const weald_node *node, weald_draw_list *draw_list) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_node *parent = weald_node_parent(node);
    bool parent_has_trees = !parent || weald_tile_has_trees(tile_of(parent), landscape);
    weald_box box = tile_bounds(node);
    double distance = weald_box_distance(&box, draw_list->view.eye);
    for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
        int child = quadrant + (is_last_with_canopy(tile_of(node), landscape) ? QUADRANTS : 0);
        if (weald_node_child_shown(node, child) == 0) {
            weald_emergents_show(&tile_of(node)->emergents, quadrant, distance,
                                 parent_has_trees ? 1 : weald_node_presence(node), draw_list);
        }
    }
}

static void draw_tile(weald_node *node, weald_canvas *canvas) {
    weald_draw_list *draw_list = weald_canvas_user(canvas);
    weald_node *parent = weald_node_parent(node);
    const weald_landscape *landscape = weald_node_user(node);
    if (parent && weald_tile_mesh_follow(tile_of(node), tile_of(parent), landscape->ground.base)) {
        weald_upload_release(&tile_of(node)->upload);
    }
    weald_tile_draw shown = {
        .tile = tile_of(node),
        .parent = tile_of(parent ? parent : node),
        .reach = weald_draw_list_reach(draw_list, tile_precision(parent ? parent : node)),
        .presence = weald_node_presence(node),
    };
    /* A child starts out looking like its parent, so it takes over whole, and then changes. */
    for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
        const size_t *run = &shown.tile->mesh.run_starts[quadrant];
        shown.quadrants |=
            (unsigned)(run[1] > run[0] && weald_node_child_shown(node, quadrant) == 0) << quadrant;
    }
    if (weald_node_in_view(node)) {
        (void)(shown.quadrants && weald_list_push(&draw_list->tiles, shown, &draw_list->error));
        show_emergents(node, draw_list);
    }
}

static void occlude_tile(const weald_node *node, weald_canvas *canvas) {
    if (weald_node_presence(node) == 1 && weald_node_maturity(node) == 0) {
        weald_tile_mesh_occlude(tile_of(node), weald_node_user(node), canvas);
    }
}

static double raycast_tile(const weald_node *node, const double from[3],
                           const double direction[3]) {
    const weald_landscape *landscape = weald_node_user(node);
    return weald_raycast_ground(landscape, weald_tile_region(tile_of(node), landscape), from,
                                direction);
}

static const weald_field TILE_FIELDS[] = {
    {"level", WEALD_FIELD_INT, offsetof(weald_tile, level), 0, 0},
    {"x", WEALD_FIELD_DOUBLE, offsetof(weald_tile, x), 0, 0},
    {"y", WEALD_FIELD_DOUBLE, offsetof(weald_tile, y), 0, 0},
    {"size", WEALD_FIELD_DOUBLE, offsetof(weald_tile, size), 0, 0},
    {"quads a side", WEALD_FIELD_INT, offsetof(weald_tile, mesh.quads), 0, 0},
};

const weald_node_kind weald_tile_kind = {
    .name = "tile",
    .size = sizeof(weald_tile),
    .fields = TILE_FIELDS,
    .field_count = WEALD_COUNT(TILE_FIELDS),
    .prepare = prepare_tile,
    .release = release_tile,
    .bounds = tile_bounds,
    .precision = tile_precision,
    .children = add_tile_children,
    .draw = draw_tile,
    .occlude = occlude_tile,
    .meet = raycast_tile,
    .renewal = WEALD_RENEW,
};
