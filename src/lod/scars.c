#include "lod/scars.h"

#include "forest/forest_parts.h"

static const float HEALING_YEARS = 9;

static void paint_scar(const weald_tile_painting *painting, const weald_local_plan *plan,
                       size_t operation, float freshness) {
    const weald_patch *patch = &painting->patch;
    weald_region bounds = plan->operations.items[operation].bounds;
    bool is_burn = plan->operations.items[operation].treatment->kind == WEALD_TREATMENT_BURN;
    for (int row = 0; row < patch->rows; row++) {
        for (int column = 0; column < patch->columns; column++) {
            weald_point place = {patch->x + column * patch->spacing,
                                 patch->y + row * patch->spacing};
            if (weald_region_holds(bounds, place.x, place.y) &&
                weald_operation_covers(plan, operation, place)) {
                /* The green comes back in patches. */
                float mottle = weald_mottle(9, place.x, place.y, (float)patch->spacing);
                weald_texel *texel = weald_tile_painting_at(painting, column, row);
                *(is_burn ? &texel->scorched : &texel->felled) =
                    glm_clamp_zo(freshness * (1 + 0.6F * mottle));
            }
        }
    }
}

bool weald_scars_paint(const weald_tile_painting *painting, weald_error *error) {
    const weald_growth *growth = &painting->landscape->forest->growth;
    const weald_patch *patch = &painting->patch;
    weald_region square = {patch->x, patch->y, patch->x + patch->columns * patch->spacing,
                           patch->y + patch->rows * patch->spacing};
    weald_local_plan plan;
    bool planned = weald_local_plan_create(&plan, &growth->plan, square, error);
    for (size_t i = 0; planned && i < plan.operations.count; i++) {
        const weald_treatment *treatment = plan.operations.items[i].treatment;
        float since = growth->year - (float)treatment->year;
        if (treatment->kind != WEALD_TREATMENT_SELECT && since >= 0 && since < HEALING_YEARS) {
            paint_scar(painting, &plan, i, 1 - since / HEALING_YEARS);
        }
    }
    weald_local_plan_free(&plan);
    return planned;
}
