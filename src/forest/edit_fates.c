/* Which hand edits can do nothing, and the notes that say so. */
#include "forest/forest_parts.h"

#include "core/text.h"
#include "terrain/water.h"

/* The radius of a real trunk: a stout tree is 80 times as tall as it is thick. Two plants must also
 * be too far apart to share an id. */
static int64_t stem_of(const weald_forest *forest, int species) {
    const double radius_per_height = 1.0 / 160;
    const double least = 0.05; /* Metres. */
    double radius = fmax(radius_per_height * forest->table->species[species].height[1], least);
    return weald_millimetres(fmin(radius, weald_metres(forest->trunks[species])));
}

static weald_point2i spot_of(const weald_edit *edit) {
    return (weald_point2i){weald_millimetres(edit->x), weald_millimetres(edit->y)};
}

static weald_edit_fate fate_by_place(const weald_forest *forest, size_t index) {
    const weald_edit *edit = &forest->hand_edits.edits[index];
    if (weald_edit_names_species(edit) && forest->hand_edits.species[index] < 0) {
        return WEALD_FATE_UNKNOWN_SPECIES;
    }
    if (edit->kind != WEALD_EDIT_PLANT) {
        bool touches = weald_edit_is_near(edit, weald_box2i_region(forest->terrain));
        return touches ? WEALD_FATE_ACTS : WEALD_FATE_OUTSIDE;
    }
    weald_point2i spot = spot_of(edit);
    if (!weald_box2i_holds(forest->terrain, spot)) {
        return WEALD_FATE_OUTSIDE;
    }
    bool is_barren = weald_is_barren(forest->maps, weald_metres(spot.x), weald_metres(spot.y));
    return is_barren ? WEALD_FATE_BARREN : WEALD_FATE_ACTS;
}

typedef struct {
    const weald_hand_edits *hand_edits;
    int64_t stems[WEALD_SPECIES_LIMIT], widest;
    size_t tree; /* The edit in question. */
} stem_search;

static bool meets_stem(void *user, size_t other) {
    const stem_search *search = user;
    const weald_hand_edits *hand_edits = search->hand_edits;
    if (hand_edits->fates[other] != WEALD_FATE_ACTS) {
        return false;
    }
    weald_point2i a = spot_of(&hand_edits->edits[search->tree]),
                  b = spot_of(&hand_edits->edits[other]);
    int64_t gap = search->stems[hand_edits->species[search->tree]] +
                  search->stems[hand_edits->species[other]];
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) < gap * gap;
}

/* From the first on, so that a later tree counts whether or not it is itself displaced. */
static void find_displaced(weald_forest *forest) {
    weald_hand_edits *hand_edits = &forest->hand_edits;
    stem_search search = {.hand_edits = hand_edits};
    for (int i = 0; i < forest->count; i++) {
        search.stems[i] = stem_of(forest, i);
        search.widest = search.stems[i] > search.widest ? search.stems[i] : search.widest;
    }
    for (size_t i = 0; i < hand_edits->count; i++) {
        const weald_edit *edit = &hand_edits->edits[i];
        if (edit->kind != WEALD_EDIT_PLANT || hand_edits->fates[i] != WEALD_FATE_ACTS) {
            continue;
        }
        double reach = weald_metres(search.stems[hand_edits->species[i]] + search.widest);
        weald_region near = {edit->x - reach, edit->y - reach, edit->x + reach, edit->y + reach};
        search.tree = i;
        if (weald_edit_index_any(&hand_edits->plantings, near, i + 1, meets_stem, &search)) {
            hand_edits->fates[i] = WEALD_FATE_DISPLACED;
        }
    }
}

void weald_forest_settle_edits(weald_forest *forest) {
    for (size_t i = 0; i < forest->hand_edits.count; i++) {
        forest->hand_edits.fates[i] = (uint8_t)fate_by_place(forest, i);
    }
    find_displaced(forest);
}

/* ---- Notes ---- */

/* Edits with one fate. A script may have written thousands, so only the first is described. */
typedef struct {
    const weald_edit *first;
    size_t count;
} idle_edits;

static weald_string describe(const weald_edit *edit) {
    weald_numeral x = weald_spell_double(edit->x), y = weald_spell_double(edit->y);
    if (edit->kind == WEALD_EDIT_PLANT) {
        return weald_format("the %s planted at %s, %s", edit->species, x.text, y.text);
    }
    return weald_format("the %s %s, %s", weald_edit_is_stroke(edit) ? "stroke from" : "removal at",
                        x.text, y.text);
}

static weald_string cause_of(const weald_forest *forest, weald_edit_fate fate,
                             const weald_edit *edit) {
    switch (fate) {
    case WEALD_FATE_UNKNOWN_SPECIES:
        return weald_format("%s has no species '%s'; mend the name", forest->table->path.text,
                            edit->species);
    case WEALD_FATE_OUTSIDE:
        return weald_format("it lies outside the terrain, which ends at %.10g, %.10g; give "
                            "metres from its south-west corner",
                            weald_metres(forest->terrain.x1), weald_metres(forest->terrain.y1));
    case WEALD_FATE_BARREN:
        return weald_format("it is in water or on a missing cell; move it to dry land");
    default:
        return weald_format(
            "its trunk, %.2g m thick, meets that of a tree planted later; move them apart",
            weald_metres(2 * stem_of(forest, weald_table_row(forest->table, edit->species))));
    }
}

static bool is_news(const weald_hand_edits *own, const weald_hand_edits *last, size_t edit) {
    if (last && weald_hand_edits_agree(own, last, edit) && last->fates[edit] == own->fates[edit]) {
        return false;
    }
    /* Nobody misses a tree that was taken away before another was put in its place. */
    return own->fates[edit] != WEALD_FATE_DISPLACED || weald_planting_is_kept(own, edit);
}

void weald_forest_note_edits(const weald_forest *forest, const weald_forest *last,
                             const weald_context *context) {
    const weald_hand_edits *own = &forest->hand_edits;
    idle_edits found[WEALD_FATE_COUNT] = {0};
    for (size_t i = 0; i < own->count; i++) {
        if (own->fates[i] != WEALD_FATE_ACTS && is_news(own, last ? &last->hand_edits : NULL, i)) {
            idle_edits *alike = &found[own->fates[i]];
            alike->first = alike->count++ == 0 ? &own->edits[i] : alike->first;
        }
    }
    for (int fate = 0; fate < WEALD_FATE_COUNT; fate++) {
        const weald_edit *edit = found[fate].first;
        if (edit) {
            weald_string more = weald_format(" (and %zu more like it)", found[fate].count - 1);
            weald_note(context, "%s%s is left out: %s", describe(edit).text,
                       found[fate].count > 1 ? more.text : "", cause_of(forest, fate, edit).text);
        }
    }
}
