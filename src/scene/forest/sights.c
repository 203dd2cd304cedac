#include "scene/forest/sights.h"

void weald_sights_begin(weald_sights *sights, const weald_frame *frame,
                        const weald_landscape *landscape) {
    sights->view = frame->view;
    sights->tolerance = frame->tolerance;
    sights->far = frame->far;
    sights->laxity = frame->laxity;
    sights->impostor_reach =
        weald_sights_reach(sights, weald_landscape_canopy_precision(landscape));
    sights->tiles.count = sights->impostors.count = sights->casters.count = 0;
    sights->tufts.count = sights->parts.count = 0;
    sights->error.kind = WEALD_ERROR_NONE;
}

void weald_sights_free(weald_sights *sights) {
    free(sights->tiles.items);
    free(sights->impostors.items);
    free(sights->casters.items);
    free(sights->tufts.items);
    free(sights->parts.items);
}

float weald_sights_reach(const weald_sights *sights, double precision) {
    double strict = precision * weald_view_focal_length(&sights->view) / sights->tolerance;
    double growth = sights->far > 0 ? sights->laxity / sights->far : 0;
    /* The root of: reach × (1 + growth × reach) = strict. */
    double growing = 2 * strict / (1 + sqrt(1 + 4 * growth * strict));
    return (float)(growing < sights->far ? growing : strict / (1 + sights->laxity));
}

void weald_sights_show_part(weald_sights *sights, weald_shown_part shown) {
    if (shown.from < shown.to && shown.part->indices.count > 0) {
        (void)weald_list_push(&sights->parts, shown, &sights->error);
    }
}
