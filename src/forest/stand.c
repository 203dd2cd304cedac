/* The stand at a place: how old it is, and why. */
#include "forest/sources/sites.h"
#include "terrain/water.h"

/* Millimetres. The cell sampler leaves holes wider than a site, which are still within its stand.
 */
enum { FARTHEST_SITE = 3 * WEALD_SITE_RADIUS };

static bool find_sowing(void *user, size_t edit) {
    return ((const weald_hand_edits *)user)->edits[edit].kind == WEALD_EDIT_SOW;
}

static const weald_survivor *nearest_site(const weald_survivor_list *sites, weald_point2i spot) {
    const weald_survivor *nearest = NULL;
    int64_t least = (int64_t)FARTHEST_SITE * FARTHEST_SITE;
    for (size_t i = 0; i < sites->count; i++) {
        int64_t east = sites->items[i].x - spot.x, north = sites->items[i].y - spot.y;
        if (east * east + north * north < least) {
            least = east * east + north * north;
            nearest = &sites->items[i];
        }
    }
    return nearest;
}

static weald_stand stand_of(const weald_history *history, const weald_cohort *cohort) {
    float age = history->growth->year - cohort->start.year;
    return (weald_stand){age, cohort->start.cause, (int)cohort->start.year,
                         cohort->leader ? cohort->leader->species : -1};
}

static bool find_in_guild(const weald_forest *forest, int pass, const weald_local_plan *plan,
                          weald_point place, weald_stand *stand, weald_error *error) {
    weald_point2i spot = {weald_millimetres(place.x), weald_millimetres(place.y)};
    weald_box2i near = weald_box2i_overlap(
        weald_box2i_grown((weald_box2i){spot.x, spot.y, spot.x, spot.y}, FARTHEST_SITE),
        forest->terrain);
    bool is_sown = weald_edit_index_any(&forest->hand_edits.brushwork, weald_box2i_region(near), 0,
                                        find_sowing, (void *)&forest->hand_edits);
    weald_survivor_list sites = {0};
    bool collected =
        weald_sites_collect(forest, pass, near, is_sown ? near : (weald_box2i){0}, &sites, error);
    const weald_survivor *site = collected ? nearest_site(&sites, spot) : NULL;
    if (site) {
        weald_mixture mixture;
        weald_history history = weald_site_history(forest, pass, *site, is_sown, plan, &mixture);
        history.place = place;
        weald_cohort cohort = weald_present_cohort(&history);
        *stand = stand_of(&history, &cohort);
    }
    free(sites.items);
    return collected;
}

bool weald_forest_stand(const weald_forest *forest, double x, double y, weald_stand *stand,
                        weald_error *error) {
    *stand = (weald_stand){.age = NAN, .species = -1};
    const weald_local_plan *plan = &forest->growth.whole_plan;
    weald_point place = {x, y};
    float spacing;
    if (!weald_regions_meet(weald_box2i_region(forest->terrain), (weald_region){x, y, x, y}) ||
        weald_is_barren(forest->maps, x, y) ||
        weald_find_plantation(&forest->growth, place, stand, &spacing)) {
        return true;
    }
    bool found = true;
    for (int pass = 0; found && pass < forest->wild_passes && isnan(stand->age); pass++) {
        found =
            !weald_guild_of(forest, pass) || find_in_guild(forest, pass, plan, place, stand, error);
    }
    return found;
}
