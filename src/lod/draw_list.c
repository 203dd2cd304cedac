#include "lod/draw_list.h"

#include "core/random.h"

#include <string.h>

void weald_draw_list_begin(weald_draw_list *draw_list, const weald_frame *frame,
                           const weald_landscape *landscape) {
    draw_list->view = frame->view;
    draw_list->lens = weald_lens_of(&frame->view);
    draw_list->tolerance = frame->tolerance;
    draw_list->has_long_boles = landscape->limits.has_growth;
    draw_list->far = frame->far;
    draw_list->laxity = frame->laxity;
    draw_list->impostor_reach =
        weald_draw_list_reach(draw_list, weald_landscape_canopy_precision(landscape));
    draw_list->tiles.count = draw_list->impostors.count = draw_list->casters.count = 0;
    draw_list->tufts.count = draw_list->parts.count = 0;
    draw_list->error.kind = WEALD_ERROR_NONE;
}

void weald_draw_list_free(weald_draw_list *draw_list) {
    free(draw_list->tiles.items);
    free(draw_list->impostors.items);
    free(draw_list->casters.items);
    free(draw_list->sorted.items);
    free(draw_list->tufts.items);
    free(draw_list->parts.items);
}

enum { SHELLS = 256 };

/* Shells thicken with their distance from the eye. */
static int shell_of(const weald_impostor *impostor, const double eye[3]) {
    const float shells_per_root_metre = 8;
    vec3s from = weald_vec3((float)eye[0], (float)eye[1], (float)eye[2]);
    float shell = shells_per_root_metre * sqrtf(glms_vec3_distance(impostor->foot, from));
    return (int)glm_min(shell, SHELLS - 1);
}

void weald_draw_list_sort(weald_draw_list *draw_list) {
    weald_impostor *impostors = draw_list->impostors.items;
    size_t count = draw_list->impostors.count, starts[SHELLS + 1] = {0};
    if (count == 0 || !weald_list_reserve(&draw_list->sorted, count, &draw_list->error)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        starts[shell_of(&impostors[i], draw_list->view.eye) + 1]++;
    }
    for (int shell = 1; shell < SHELLS; shell++) {
        starts[shell] += starts[shell - 1];
    }
    for (size_t i = 0; i < count; i++) {
        draw_list->sorted.items[starts[shell_of(&impostors[i], draw_list->view.eye)]++] =
            impostors[i];
    }
    memcpy(impostors, draw_list->sorted.items, count * sizeof *impostors);
}

float weald_draw_list_reach(const weald_draw_list *draw_list, double precision) {
    double strict = precision * weald_view_focal_length(&draw_list->view) / draw_list->tolerance;
    double growth = draw_list->far > 0 ? draw_list->laxity / draw_list->far : 0;
    /* The root of: reach × (1 + growth × reach) = strict. */
    double growing = 2 * strict / (1 + sqrt(1 + 4 * growth * strict));
    return (float)(growing < draw_list->far ? growing : strict / (1 + draw_list->laxity));
}

void weald_draw_list_add_mesh(weald_draw_list *draw_list, weald_mesh_draw shown) {
    if (shown.from < shown.to && shown.part->indices.count > 0) {
        (void)weald_list_push(&draw_list->parts, shown, &draw_list->error);
    }
}

/* From 0 up to 1. A growing tree keeps it from year to year. */
static float stagger_of(const weald_plant *plant) {
    float stagger = weald_plant_is_timeless(plant) ? fmodf(plant->height * 97, 1)
                                                   : weald_random(plant->seed, 0x74);
    return glm_min(stagger, 0.9995F); /* Or adding it to an index could round up. */
}

/* An impostor's tint spares its bark, so a charred snag is darkened through its light. */
static weald_tree_light light_of(const weald_tree_instance *tree) {
    const float charcoal = 0.14F; /* Over the example's weathered wood. */
    weald_tree_light light = tree->tree_light;
    if (tree->plant.is_charred) {
        light.sun *= charcoal;
        light.sky *= charcoal;
    }
    return light;
}

weald_impostor weald_impostor_of(const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    return (weald_impostor){
        .foot = weald_vec3((float)plant->x, (float)plant->y, (float)plant->z),
        .height = plant->height,
        .tint = tree->tint,
        .example = ((float)(tree->example + 1) + stagger_of(plant)) * (plant->seed & 1 ? -1.0F : 1),
        .tree_light = light_of(tree),
        .presence = 1,
        .range = tree->range,
        .breadth = tree->breadth,
    };
}

void weald_draw_list_add_impostor(weald_draw_list *draw_list, const weald_impostor *impostor,
                                  bool in_view) {
    const weald_box *shading = &draw_list->shading;
    vec3s foot = impostor->foot;
    if (in_view && impostor->from < 1 && weald_draw_list_impostor_in_range(draw_list, impostor)) {
        (void)weald_list_push(&draw_list->impostors, *impostor, &draw_list->error);
    }
    if (impostor->range > 0 && foot.x >= shading->min[0] && foot.x < shading->max[0] &&
        foot.y >= shading->min[1] && foot.y < shading->max[1]) {
        (void)weald_list_push(&draw_list->casters, *impostor, &draw_list->error);
    }
}
