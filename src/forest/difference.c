/* Where two forests may differ, without planting either. */
#include "forest/forest_parts.h"

static weald_region widened(weald_region region, int64_t millimetres) {
    double margin = weald_metres(millimetres);
    return (weald_region){region.x0 - margin, region.y0 - margin, region.x1 + margin,
                          region.y1 + margin};
}

/* Of all that decides where a species stands, but for the other species. 0 if there is none. */
static uint64_t placing_of(const weald_forest *forest, int species) {
    return species < forest->count
               ? weald_pass_fingerprint(&forest->passes[forest->pass_of[species]])
               : 0;
}

/* Which of two species gives way to the other, and whether by its crown or its trunk. */
static int standing_of(const weald_forest *forest, int first, int second) {
    return (forest->pass_of[first] < forest->pass_of[second]) +
           2 * (forest->layer_of[first] == forest->layer_of[second]);
}

static uint64_t looks_of(const weald_forest *forest, int row) {
    const weald_species *species = &forest->table->species[row];
    const float numbers[] = {species->height[0], species->height[1], species->tint.x,
                             species->tint.y,    species->tint.z,    species->is_tinted};
    uint64_t fingerprint = weald_hash_text(0, weald_species_model(species));
    fingerprint =
        weald_hash_text(fingerprint, weald_path_beside(forest->table->path.text, "").text);
    for (int i = 0; i < WEALD_COUNT(numbers); i++) {
        fingerprint = weald_hash_number(fingerprint, numbers[i]);
    }
    if (species->growth) {
        fingerprint = weald_hash(fingerprint, weald_growth_profile_hash(&species->profile));
        fingerprint = weald_hash(fingerprint,
                                 (uint64_t)species->priority << 8 | forest->growth.guild_of[row]);
        fingerprint =
            weald_hash_number(weald_hash_number(fingerprint, species->radius), species->site_index);
    }
    return fingerprint;
}

/* What one forest has around a region, and another may lack. */
typedef struct {
    const weald_forest *forest, *other;
    weald_region near;                 /* Holds each plant that could displace one in the region. */
    bool matters[WEALD_SPECIES_LIMIT]; /* Whether those may depend on any plant of the species. */
    bool is_sown[WEALD_SPECIES_LIMIT];
    bool is_compared[WEALD_SPECIES_LIMIT]; /* For an edit that names it, and found the same. */
} comparison;

static bool is_moved(const comparison *self, int species) {
    return placing_of(self->forest, species) != placing_of(self->other, species);
}

/* Looks count beyond the species' own plants, since its height makes its trunk. */
static bool is_restyled(const comparison *self, int species) {
    return species >= self->other->count ||
           looks_of(self->forest, species) != looks_of(self->other, species);
}

/* Whether it stands otherwise towards one of `rivals`, or towards any species if that is NULL. */
static bool is_reranked(const comparison *self, int species, const bool *rivals) {
    for (int rival = 0; rival < weald_min(self->forest->count, self->other->count); rival++) {
        if ((!rivals || rivals[rival]) &&
            standing_of(self->forest, species, rival) != standing_of(self->other, species, rival)) {
            return true;
        }
    }
    return false;
}

static bool notice_sowing(void *user, size_t edit) {
    comparison *self = user;
    const weald_hand_edits *hand_edits = &self->forest->hand_edits;
    if (hand_edits->edits[edit].kind == WEALD_EDIT_SOW && hand_edits->species[edit] >= 0) {
        self->is_sown[hand_edits->species[edit]] = true;
    }
    return false;
}

static void trace_species(comparison *self) {
    const weald_forest *forest = self->forest;
    weald_edit_index_any(&forest->hand_edits.brushwork, self->near, 0, notice_sowing, self);
    weald_box2i near = weald_region_box(self->near, forest->terrain);
    weald_box2i boxes[2 * WEALD_SPECIES_LIMIT] = {0};
    for (int species = 0; species < forest->count; species++) {
        boxes[forest->pass_of[species]] = near;
        if (self->is_sown[species]) {
            boxes[forest->wild_passes + forest->pass_of[species]] = near;
        }
    }
    weald_scatter_trace(forest->scatter, boxes);
    for (int species = 0; species < forest->count; species++) {
        self->matters[species] = !weald_box2i_is_empty(boxes[forest->pass_of[species]]);
    }
}

static bool may_rows_show(comparison *self) {
    trace_species(self);
    for (int species = 0; species < self->forest->count; species++) {
        if (self->matters[species] &&
            (is_moved(self, species) || is_reranked(self, species, self->matters) ||
             (is_restyled(self, species) &&
              weald_may_live(self->forest->habitats, species, self->near)))) {
            return true;
        }
    }
    return false;
}

static bool may_edit_show(void *user, size_t edit) {
    comparison *self = user;
    const weald_hand_edits *own = &self->forest->hand_edits;
    if (!weald_hand_edits_agree(own, &self->other->hand_edits, edit)) {
        return true;
    }
    int species = own->species[edit];
    if (species < 0 || self->is_compared[species]) {
        return false;
    }
    self->is_compared[species] = true;
    return is_moved(self, species) || is_restyled(self, species) ||
           is_reranked(self, species, NULL);
}

static bool may_edits_show(comparison *self) {
    const weald_hand_edits *own = &self->forest->hand_edits;
    return weald_edit_index_any(&own->plantings, self->near, 0, may_edit_show, self) ||
           weald_edit_index_any(&own->brushwork, self->near, 0, may_edit_show, self);
}

static uint64_t time_of(const weald_forest *forest, weald_region region) {
    const weald_growth *growth = &forest->growth;
    uint64_t hash =
        weald_hash(weald_treatment_plan_hash(&growth->plan, region), forest->options.with_dead);
    return weald_hash_number(weald_hash_number(hash, growth->year),
                             isnan(growth->stand_age) ? -1 : growth->stand_age);
}

/* Rows may be planted where their species would not live, so any change to it may show there. */
static bool may_time_show(const comparison *self) {
    const weald_growth *growth = &self->forest->growth;
    for (size_t i = 0; i < growth->plan.operations.count; i++) {
        const weald_operation *rows = &growth->plan.operations.items[i];
        if (rows->species >= 0 && weald_regions_meet(rows->bounds, self->near) &&
            (is_moved(self, rows->species) || is_restyled(self, rows->species))) {
            return true;
        }
    }
    return growth->guild_count > 0 &&
           time_of(self->forest, self->near) != time_of(self->other, self->near);
}

static bool may_show(const weald_forest *forest, const weald_forest *other, weald_region region) {
    comparison self = {forest, other, .near = widened(region, forest->influence)};
    return may_time_show(&self) || may_edits_show(&self) || may_rows_show(&self);
}

bool weald_forest_may_differ(const weald_forest *first, const weald_forest *second,
                             weald_region region) {
    return first->maps != second->maps || may_show(first, second, region) ||
           may_show(second, first, region);
}
