#include "forest/sources/sites.h"

static weald_point place_of(weald_survivor site) {
    return (weald_point){weald_metres(site.x), weald_metres(site.y)};
}

bool weald_sites_collect(const weald_forest *forest, int pass, weald_box2i box, weald_box2i sown,
                         weald_survivor_list *sites, weald_error *error) {
    int sown_pass = forest->wild_passes + pass;
    if (!weald_scatter_collect(forest->scatter, pass, box, sites, error)) {
        return false;
    }
    size_t kept = sites->count;
    if (!weald_scatter_collect(forest->scatter, sown_pass, weald_box2i_overlap(sown, box), sites,
                               error)) {
        return false;
    }
    for (size_t i = kept; i < sites->count; i++) {
        weald_survivor site = sites->items[i];
        weald_mixture mixture;
        mixture.total = 0;
        mixture.count = 0;
        float share = weald_mixture_sow(&mixture, &forest->growth, weald_guild_of(forest, pass),
                                        &forest->hand_edits, place_of(site));
        if (weald_random(weald_key_of(&forest->passes[sown_pass], site), WEALD_DRAW_BRUSH) <
            share) {
            sites->items[kept++] = (weald_survivor){site.x, site.y, .vigour = 0};
        }
    }
    sites->count = kept;
    return true;
}

weald_history weald_site_history(const weald_forest *forest, int pass, weald_survivor site,
                                 bool is_edited, const weald_local_plan *plan,
                                 weald_mixture *mixture) {
    const weald_growth *growth = &forest->growth;
    const weald_guild *guild = weald_guild_of(forest, pass);
    weald_point place = place_of(site);
    mixture->total = 0;
    mixture->count = 0;
    if (site.vigour > 0) {
        weald_site ground = {.x = place.x, .y = place.y};
        weald_mixture_at(mixture, growth, guild, forest->habitats, &ground);
    }
    if (is_edited) {
        weald_mixture_sow(mixture, growth, guild, &forest->hand_edits, place);
    }
    weald_mixture_set_yields(mixture, growth);
    uint64_t key = weald_key_of(&forest->passes[pass], site);
    return (weald_history){growth, mixture,
                           plan,   (int)(guild - growth->guilds),
                           key,    weald_wind_site_at(growth->key, key, place.x, place.y),
                           place};
}
