/* The tree is scaled to its height, sheds the foliage below its crown base, and leans to the light.
 * Its crown is then stretched into place, and last its wood is thickened. A model that has read the
 * sizes itself is hardly changed, so its branches keep their places from year to year. */
#include "tree/life/fit.h"

#include "core/random.h"
#include "tree/life/prune.h"

enum { DIRECTIONS = 16, MOST_PASSES = 6, FEWEST_LEAVES = 40 };

static const float SLACK = 0.035F; /* The share by which a crown's radius or base may be off. */
static const float LOWEST_BASE = 0.04F; /* Of the height; leaves do not lie on the ground. */

/* Metres. A seedling is seen from no nearer than a tree is, and needs no finer bark. */
static const float BARK_PRECISION = 0.002F;

static vec3s tip_of(const weald_leaf *leaf) {
    return weald_along(leaf->position, leaf->direction, leaf->length);
}

static float bottom_of(const weald_leaf *leaf) {
    return glm_min(leaf->position.y, tip_of(leaf).y);
}

/* ---- Moving the wood ---- */

typedef struct {
    float from[2], to[2]; /* Two heights that are moved; those between follow, and 0 stays. */
    float widening;
    vec3s light;          /* Level. */
    float height, radius; /* What the lean to the light is in proportion to. */
} warp;

static vec3s warped(const warp *how, vec3s point) {
    const float lean = 0.35F;         /* Of the top, in crown radii. */
    const float lopsidedness = 0.25F; /* Boughs are this much longer on the open side. */
    float y = point.y;
    float reach = sqrtf(point.x * point.x + point.z * point.z);
    float shift = lean * how->radius * glm_pow2(y / how->height) + lopsidedness * reach;
    float in_crown = (y - how->from[0]) / (how->from[1] - how->from[0]);
    point = weald_along(glms_vec3_scale(point, how->widening), how->light, shift);
    point.y = y <= 0         ? y
              : in_crown < 0 ? y * how->to[0] / how->from[0]
              : in_crown < 1 ? weald_mix(how->to[0], how->to[1], in_crown)
                             : y + how->to[1] - how->from[1];
    return point;
}

/* Segments stay straight, so a warped leaf is brought back onto its own. */
static void apply_warp(weald_skeleton *skeleton, const warp *how) {
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf *leaf = &skeleton->leaves.items[i];
        const weald_segment *wood = &skeleton->segments.items[leaf->segment];
        weald_segment moved = {.p0 = warped(how, wood->p0), .p1 = warped(how, wood->p1)};
        vec3s foot = warped(how, weald_segment_nearest(wood, leaf->position));
        leaf->position = glms_vec3_add(warped(how, leaf->position),
                                       glms_vec3_sub(weald_segment_nearest(&moved, foot), foot));
    }
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment *segment = &skeleton->segments.items[i];
        segment->p0 = warped(how, segment->p0);
        segment->p1 = warped(how, segment->p1);
    }
}

static warp no_warp(float height) {
    return (warp){.from = {0, height}, .to = {0, height}, .widening = 1, .height = height};
}

static void scale_wood(weald_skeleton *skeleton, float scale) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment *segment = &skeleton->segments.items[i];
        *segment = (weald_segment){segment->parent, glms_vec3_scale(segment->p0, scale),
                                   glms_vec3_scale(segment->p1, scale), segment->r0 * scale,
                                   segment->r1 * scale};
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf *leaf = &skeleton->leaves.items[i];
        leaf->position = glms_vec3_scale(leaf->position, scale);
    }
}

/* ---- Foliage ---- */

/* The crown of a model with no leaves is its tips, which get leaves of no length for a while. */
static bool mark_tips(weald_skeleton *skeleton, weald_error *error) {
    int32_t *children = weald_skeleton_child_counts(skeleton, error);
    bool marked = children != NULL;
    for (int32_t i = 0; marked && i < (int32_t)skeleton->segments.count; i++) {
        weald_leaf mark = {.segment = i, .position = skeleton->segments.items[i].p1};
        marked = children[i] > 0 || weald_list_push(&skeleton->leaves, mark, error);
    }
    free(children);
    return marked;
}

/* Gives the leaves their size in metres. Returns the share of them that the tree has room for, now
 * that its wood has been scaled by `scale`. */
static float size_leaves(weald_skeleton *skeleton, float unit, float scale, float longest) {
    const float most_overlap = 1.7F; /* Times the leaf area that the model would have had. */
    float area = 0, scaled_area = 0;
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf *leaf = &skeleton->leaves.items[i];
        scaled_area += glm_pow2(leaf->length * scale);
        leaf->length = glm_min(leaf->length * unit, longest);
        area += glm_pow2(leaf->length);
    }
    float share = area > 0 ? most_overlap * scaled_area / area : 1;
    return glm_max(share, FEWEST_LEAVES / (float)skeleton->leaves.count);
}

/* The height below which leaves are shed: the crown's base, unless too few would be left. */
static float shedding_height(const weald_skeleton *skeleton, float base) {
    const float least_share = 0.3F, lowering = 0.9F;
    const int most_tries = 30;
    for (int try = 0; try < most_tries; try++, base *= lowering) {
        size_t left = 0;
        for (size_t i = 0; i < skeleton->leaves.count; i++) {
            left += bottom_of(&skeleton->leaves.items[i]) >= base;
        }
        if ((float)left >= least_share * (float)skeleton->leaves.count) {
            return base;
        }
    }
    return -INFINITY;
}

/* Keeps `share` of the leaves above `lowest`. Wood that loses all its leaves goes too, but wood
 * that never had any stays: it is the model's dead branches. */
static bool shed(weald_skeleton *skeleton, float lowest, float share, weald_error *error) {
    enum { BARE, STRIPPED, LEAFY };
    size_t count = skeleton->segments.count, leaf_count = 0;
    int *states = weald_allocate(count, sizeof *states, error);
    float *kept = states ? weald_allocate(count, sizeof *kept, error) : NULL;
    for (size_t i = 0; kept && i < skeleton->leaves.count; i++) {
        weald_leaf leaf = skeleton->leaves.items[i];
        bool stays = bottom_of(&leaf) >= lowest && (leaf_count == 0 || weald_random(i, 0) < share);
        states[leaf.segment] = weald_max(states[leaf.segment], stays ? LEAFY : STRIPPED);
        if (stays) {
            skeleton->leaves.items[leaf_count++] = leaf;
        }
    }
    for (size_t i = count; kept && i-- > 0;) {
        int32_t parent = skeleton->segments.items[i].parent;
        kept[i] = states[i] != STRIPPED;
        if (parent >= 0) {
            states[parent] = weald_max(states[parent], states[i]);
        }
    }
    skeleton->leaves.count = leaf_count;
    bool pruned = kept && weald_skeleton_prune(skeleton, kept, error);
    free(states);
    free(kept);
    return pruned;
}

/* ---- The crown ---- */

/* How far the tree reaches one way: to a point of its wood, which a warp moves, and then by a leaf,
 * which keeps its length. */
typedef struct {
    float wood, leaf;
} reach;

static reach foliage_reach(const weald_skeleton *skeleton, vec3s direction) {
    reach farthest = {-INFINITY, 0};
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        reach own = {glms_vec3_dot(leaf->position, direction),
                     glm_max(leaf->length * glms_vec3_dot(leaf->direction, direction), 0)};
        farthest = own.wood + own.leaf > farthest.wood + farthest.leaf ? own : farthest;
    }
    return farthest;
}

static reach crown_radius(const weald_skeleton *skeleton) {
    reach mean = {0};
    for (int i = 0; i < DIRECTIONS; i++) {
        float angle = 2 * GLM_PIf * (float)i / DIRECTIONS;
        reach own = foliage_reach(skeleton, weald_vec3(cosf(angle), 0, sinf(angle)));
        mean.wood += own.wood / DIRECTIONS;
        mean.leaf += own.leaf / DIRECTIONS;
    }
    return mean;
}

static reach tree_top(const weald_skeleton *skeleton) {
    reach top = foliage_reach(skeleton, weald_vec3(0, 1, 0));
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        float y = skeleton->segments.items[i].p1.y;
        top = y > top.wood + top.leaf ? (reach){y, 0} : top;
    }
    return top;
}

static float brought_near(float measured, float wanted) {
    return isnan(wanted) ? measured
                         : glm_clamp(measured, (1 - SLACK) * wanted, (1 + SLACK) * wanted);
}

/* What brings the present outermost leaves to the wanted sizes; others may then lie farther out. */
static warp next_warp(const weald_skeleton *skeleton, const weald_tree_life *life) {
    const float most_change = 4;
    warp how = no_warp(life->height);
    reach radius = crown_radius(skeleton), top = tree_top(skeleton);
    reach down = foliage_reach(skeleton, weald_vec3(0, -1, 0));
    if (radius.wood > 0) {
        float wanted = brought_near(radius.wood + radius.leaf, life->crown_radius) - radius.leaf;
        how.widening = glm_clamp(wanted / radius.wood, 1 / most_change, most_change);
    }
    if (top.wood > 0 && top.leaf < life->height) {
        how.from[1] = top.wood;
        how.to[1] = life->height - top.leaf;
    }
    float base = brought_near(-down.wood - down.leaf, life->crown_base) + down.leaf;
    if (-down.wood > 0 && -down.wood < how.from[1] && base > 0 && base < how.to[1]) {
        how.from[0] = -down.wood;
        how.to[0] = base;
    }
    return how;
}

/* A seedling's crown is little but its leaves, so it is they that must span it. */
static void spread_seedling(weald_skeleton *skeleton, float wanted) {
    const float widest = 0.6F, most_change = 2; /* Metres; times. */
    reach radius = crown_radius(skeleton);
    if (wanted < widest && radius.leaf > radius.wood) {
        float change =
            glm_clamp(wanted / (radius.wood + radius.leaf), 1 / most_change, most_change);
        for (size_t i = 0; i < skeleton->leaves.count; i++) {
            skeleton->leaves.items[i].length *= change;
        }
    }
}

static void stretch_crown(weald_skeleton *skeleton, const weald_tree_life *life) {
    const float negligible = 0.005F;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        warp how = next_warp(skeleton, life);
        if (fabsf(how.widening - 1) < negligible &&
            fabsf(how.to[0] - how.from[0]) <= negligible * how.to[0] &&
            fabsf(how.to[1] - how.from[1]) <= negligible * how.to[1]) {
            return;
        }
        apply_warp(skeleton, &how);
    }
}

static void lean_to_light(weald_skeleton *skeleton, const weald_tree_life *life) {
    if (glms_vec2_norm2(life->light) > 0) {
        reach radius = crown_radius(skeleton);
        warp how = no_warp(life->height);
        how.light = weald_vec3(life->light.x, 0, life->light.y);
        how.radius = fminf(radius.wood + radius.leaf, life->crown_radius);
        apply_warp(skeleton, &how);
    }
}

/* ---- Girth ---- */

/* Of the thickest wood at that height, or 0. */
static float radius_at(const weald_skeleton *skeleton, float y) {
    float most = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *wood = &skeleton->segments.items[i];
        if (wood->p0.y <= y && y < wood->p1.y) {
            float along = (y - wood->p0.y) / (wood->p1.y - wood->p0.y);
            most = glm_max(most, weald_mix(wood->r0, wood->r1, along));
        }
    }
    return most;
}

/* Multiplies radii by `at_foot` at the ground, and by `above` from breast height up. */
static void thicken(weald_skeleton *skeleton, float at_foot, float above) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment *wood = &skeleton->segments.items[i];
        wood->r0 *= glm_lerpc(at_foot, above, wood->p0.y / WEALD_BREAST_HEIGHT);
        wood->r1 *= glm_lerpc(at_foot, above, wood->p1.y / WEALD_BREAST_HEIGHT);
    }
}

/* A tree that barely passes breast height has next to no dbh, so its foot goes by its height. */
static void fit_girth(weald_skeleton *skeleton, const weald_look *look,
                      const weald_tree_life *life) {
    const float thinnest = 0.0015F, least_taper = 0.0045F; /* Metres of radius; for each metre. */
    const float solid_share = 0.65F; /* Of a flare; the rest is the hollows between buttresses. */
    float wanted = glm_max(life->dbh / 200, thinnest);
    float least_foot = wanted + least_taper * glm_min(life->height, WEALD_BREAST_HEIGHT);
    float foot = radius_at(skeleton, 0), breast = radius_at(skeleton, WEALD_BREAST_HEIGHT);
    float at_foot = foot > 0 ? least_foot / foot : 1;
    if (breast == 0) {
        thicken(skeleton, at_foot, at_foot);
        return;
    }
    float above = wanted / breast;
    bool is_sapling = life->height < 2.5F * WEALD_BREAST_HEIGHT;
    thicken(skeleton, is_sapling ? at_foot : glm_max(at_foot, above), above);
    float flare = weald_flare_at(look->flare, WEALD_BREAST_HEIGHT, radius_at(skeleton, 0));
    float rest = wanted / (1 + solid_share * flare) / radius_at(skeleton, WEALD_BREAST_HEIGHT);
    thicken(skeleton, rest, rest);
}

bool weald_skeleton_fit(weald_skeleton *skeleton, weald_look *look, const weald_tree_life *life,
                        weald_error *error) {
    bool is_leafless = skeleton->leaves.count == 0;
    if (is_leafless && !mark_tips(skeleton, error)) {
        return false;
    }
    vec3s bounds[2];
    weald_skeleton_bounds(skeleton, bounds);
    float unit = weald_skeleton_scale(skeleton);
    float scale = isnan(life->height) ? unit : weald_scale_to(bounds, life->height);
    weald_tree_life wanted = *life;
    wanted.height = isnan(life->height) ? glm_max(unit * bounds[1].y, FLT_MIN) : life->height;
    wanted.crown_base = glm_clamp(life->crown_base / wanted.height, LOWEST_BASE, 0.95F);
    wanted.crown_base = isnan(life->crown_base) ? NAN : wanted.crown_base * wanted.height;
    wanted.crown_radius *= 1 + SLACK; /* Ragged crowns meet only if they err on the wide side. */
    look->length *= unit;
    look->bark_size *= unit;
    look->crown_base = fmaxf(wanted.crown_base, 0);
    look->precision = fminf(BARK_PRECISION, wanted.height / 200);

    scale_wood(skeleton, scale);
    float depth = wanted.height - fmaxf(wanted.crown_base, 0);
    float share = size_leaves(skeleton, unit, scale, fminf(0.9F * life->crown_radius, depth / 2));
    float lowest = isnan(wanted.crown_base)
                       ? -INFINITY
                       : shedding_height(skeleton, (1 - SLACK) * wanted.crown_base);
    if (!shed(skeleton, lowest, share, error)) {
        return false;
    }
    spread_seedling(skeleton, wanted.crown_radius);
    lean_to_light(skeleton, &wanted);
    stretch_crown(skeleton, &wanted);
    if (!isnan(life->dbh)) {
        fit_girth(skeleton, look, &wanted);
    }
    skeleton->leaves.count = is_leafless ? 0 : skeleton->leaves.count;
    return true;
}
