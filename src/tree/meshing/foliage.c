/* Leaf cards: on their stalks, and curved as far as the level allows. */
#include "tree/meshing/foliage.h"

#include "core/random.h"
#include "tree/meshing/clumps.h"

enum {
    MOST_PANELS = 4,
    /* The highest leaves keep their place and their arch, so that the plant keeps its height. */
    SUMMIT_LEAVES = 4,
    SUMMIT_PANELS = 2,
};

static const float MOST_SHARE = 0.72F; /* Of a level's triangles. */
static const float PANEL_TURN = 0.3F;  /* Radians of droop for each panel of the final mesh. */
static const float TRIANGLE_FILL = 0.5F;
static const float TRIANGLE_HEIGHT = 0.8660254F; /* Of an equilateral triangle, in sides. */

/* How far a tip can shake, in leaf lengths. A clump's leaves shake out of step. */
static const float LEAF_FLUTTER = 0.25F, CLUMP_FLUTTER = 0.15F;

/* The skeleton sets a leaf by its segment's chord, but the wood follows a curve. */
static vec3s stalk_of(const weald_meshing *job, const weald_leaf *leaf) {
    const weald_span *span = &job->limbs.spans[leaf->segment];
    if (span->length == 0) {
        return leaf->position;
    }
    const weald_hermite *curve = &span->curve;
    vec3s chord = glms_vec3_sub(curve->h1, curve->h0);
    float t = glm_clamp_zo(glms_vec3_dot(glms_vec3_sub(leaf->position, curve->h0), chord) /
                           glm_pow2(span->length));
    vec3s stalk =
        weald_along(leaf->position, glms_vec3_sub(curve->v0, chord), t * (1 - t) * (1 - t));
    return weald_along(stalk, glms_vec3_sub(chord, curve->v1), t * t * (1 - t));
}

/* The radians through which a leaf curves away from its upper face: fully where it lies level. */
static float droop_of(const weald_meshing *job, const weald_leaf *leaf) {
    bool is_card = job->look->leaf_shape == WEALD_LEAF_CARD;
    return is_card ? job->look->leaf_droop * leaf->normal.y : 0;
}

/* A leaf as one flat card, from its stalk to its drooping tip. */
static weald_card flat_card(const weald_meshing *job, int32_t index) {
    const weald_leaf *leaf = &job->skeleton->leaves.items[index];
    float half = droop_of(job, leaf) / 2;
    float sine = sinf(half), cosine = cosf(half);
    bool is_card = job->look->leaf_shape == WEALD_LEAF_CARD;
    float length = leaf->length * (is_card ? 1 : TRIANGLE_HEIGHT);
    float width = leaf->length * (is_card ? job->look->leaf_aspect : 1);
    vec3s along = weald_along(glms_vec3_scale(leaf->direction, length * cosine), leaf->normal,
                              -length * sine);
    vec3s right = glms_vec3_cross(leaf->direction, leaf->normal);
    return (weald_card){
        .center = weald_along(stalk_of(job, leaf), along, 0.5F),
        .along = along,
        .across = glms_vec3_scale(right, width),
        .normal = weald_along(glms_vec3_scale(leaf->normal, cosine), leaf->direction, sine),
        .fill = is_card ? WEALD_USUAL_FILL : TRIANGLE_FILL,
        .leaf = index,
        .cell = WEALD_NO_CELL};
}

static weald_vertex card_vertex(const weald_meshing *job, const weald_card *card) {
    int32_t segment = job->skeleton->leaves.items[card->leaf].segment;
    uint16_t bone = job->rig->bone_of_segment[segment];
    return (weald_vertex){.normal = card->normal,
                          .segment = segment,
                          .bones = {bone, bone},
                          .phase = weald_random(card->leaf, 0),
                          .picture = card->cell == WEALD_NO_CELL ? WEALD_PICTURE_LEAF
                                                                 : WEALD_PICTURE_CLUMP};
}

/* Every other clump is mirrored, so that neighbours differ. */
static vec2s place_in_cell(const weald_card *card, vec2s uv) {
    int column = card->cell % 2, row = card->cell / 2;
    return (vec2s){
        {((float)column + (card->leaf % 2 ? 1 - uv.x : uv.x)) / 2, ((float)row + uv.y) / 2}};
}

/* Adds `vertex` at (u, v) of the card, and moved by `lift`. */
static uint32_t add_corner(const weald_meshing *job, const weald_card *card, weald_vertex vertex,
                           vec2s uv, vec3s lift, weald_mesh *mesh) {
    bool is_clump = card->cell != WEALD_NO_CELL;
    vertex.position = weald_along(glms_vec3_add(card->center, lift), card->along, 0.5F - uv.y);
    vertex.position = weald_along(vertex.position, card->across, uv.x - 0.5F);
    vertex.uv = is_clump ? place_in_cell(card, uv) : uv;
    vertex.flutter = (1 - uv.y) * job->skeleton->leaves.items[card->leaf].length *
                     (is_clump ? CLUMP_FLUTTER : LEAF_FLUTTER);
    return weald_add_vertex(mesh, vertex);
}

static void add_triangle_leaf(const weald_meshing *job, const weald_card *card, weald_mesh *mesh) {
    weald_vertex vertex = card_vertex(job, card);
    uint32_t stalk = add_corner(job, card, vertex, (vec2s){{0.5F, 1}}, glms_vec3_zero(), mesh);
    uint32_t right = add_corner(job, card, vertex, (vec2s){{1, 0}}, glms_vec3_zero(), mesh);
    uint32_t left = add_corner(job, card, vertex, (vec2s){{0, 0}}, glms_vec3_zero(), mesh);
    weald_add_triangle(mesh, stalk, right, left);
}

/* Arches the card between its ends, through `droop` radians. */
static void add_card(const weald_meshing *job, const weald_card *card, int panels, float droop,
                     weald_mesh *mesh) {
    weald_vertex vertex = card_vertex(job, card);
    vec3s normal = vertex.normal;
    float length = glms_vec3_norm(card->along);
    for (int row = 0; row <= panels; row++) {
        float along = (float)row / (float)panels;
        vec3s lift = glms_vec3_scale(normal, length * droop / 2 * along * (1 - along));
        if (droop != 0) {
            vertex.normal = glms_vec3_normalize(
                weald_along(normal, card->along, droop * (along - 0.5F) / length));
        }
        uint32_t left = add_corner(job, card, vertex, (vec2s){{0, 1 - along}}, lift, mesh);
        uint32_t right = add_corner(job, card, vertex, (vec2s){{1, 1 - along}}, lift, mesh);
        if (row > 0) {
            weald_add_quad(mesh, left - 2, right - 2, right, left);
        }
    }
}

/* How many panels the level asks each leaf to be cut into along its length. */
static int panels_wanted(const weald_meshing *job) {
    float droop = fabsf(job->look->leaf_droop);
    float panels = glm_min(droop / PANEL_TURN, MOST_PANELS - 1);
    if (job->detail > 0) { /* An arc in n pieces strays from them by length × turn / 8n². */
        float sag = job->skeleton->leaves.items[0].length * droop / 8;
        panels = glm_min(panels, sqrtf(sag / job->detail));
    }
    return 1 + (int)panels;
}

/* The triangles that show every leaf, flat. */
static size_t flat_triangles(const weald_meshing *job) {
    return job->skeleton->leaves.count * (job->look->leaf_shape == WEALD_LEAF_TRIANGLE ? 1 : 2);
}

/* Every leaf comes first, then as much of their curve as half the budget buys. */
size_t weald_foliage_claim(const weald_meshing *job, size_t budget) {
    size_t flat = flat_triangles(job), most = (size_t)(MOST_SHARE * (float)budget);
    if (flat == 0 || flat > budget / 2) {
        return flat < most ? flat : most;
    }
    size_t wanted = panels_wanted(job), affordable = budget / 2 / flat;
    return flat * (wanted < affordable ? wanted : affordable);
}

/* Moves the `kept` highest cards to the front. */
static void bring_summit_forward(weald_card *cards, size_t count, size_t kept) {
    for (size_t i = 1; kept > 0 && i < count; i++) {
        weald_card card = cards[i];
        size_t place = i < kept ? i : kept;
        while (place > 0 && weald_card_top(&card) > weald_card_top(&cards[place - 1])) {
            cards[place < kept ? place : i] = cards[place - 1];
            place--;
        }
        cards[place < kept ? place : i] = card;
    }
}

/* What a level's triangles buy. */
typedef struct {
    size_t cards;
    int panels;
    size_t summit; /* How many of the cards are the highest leaves, singled out. */
} foliage_plan;

static foliage_plan plan_foliage(const weald_meshing *job, size_t budget) {
    size_t count = job->skeleton->leaves.count, affordable = budget / flat_triangles(job);
    size_t wanted = panels_wanted(job), panels = wanted < affordable ? wanted : affordable;
    if (panels >= SUMMIT_PANELS || count == 1 ||
        (panels > 0 && (job->detail == 0 || job->look->leaf_droop == 0))) {
        return (foliage_plan){count, weald_max((int)panels, 1), 0};
    }
    size_t cards = panels > 0 ? count : budget < 2 ? 1 : budget / 2;
    size_t summit = cards > 4 * (size_t)SUMMIT_LEAVES ? SUMMIT_LEAVES : cards / 4;
    return (foliage_plan){panels > 0 ? cards : cards - summit * (SUMMIT_PANELS - 1), 1, summit};
}

static bool add_cards(const weald_meshing *job, const weald_card *cards, foliage_plan plan,
                      weald_mesh *mesh, weald_error *error) {
    size_t panels = plan.cards * plan.panels + plan.summit * SUMMIT_PANELS;
    if (!weald_mesh_reserve(mesh, 2 * (panels + plan.cards), 2 * panels, error)) {
        return false;
    }
    bool shows_every_leaf = plan.cards == job->skeleton->leaves.count;
    for (size_t i = 0; i < plan.cards; i++) {
        float droop = droop_of(job, &job->skeleton->leaves.items[cards[i].leaf]);
        if (job->look->leaf_shape == WEALD_LEAF_TRIANGLE && cards[i].cell == WEALD_NO_CELL) {
            add_triangle_leaf(job, &cards[i], mesh);
        } else if (i < plan.summit) {
            add_card(job, &cards[i], SUMMIT_PANELS, droop, mesh);
        } else {
            add_card(job, &cards[i], plan.panels, shows_every_leaf ? droop : 0, mesh);
        }
    }
    return true;
}

bool weald_foliage_build(const weald_meshing *job, size_t budget, float lost_wood, weald_mesh *mesh,
                         weald_error *error) {
    size_t count = job->skeleton->leaves.count;
    if (count == 0) {
        return true;
    }
    weald_card *cards = weald_allocate(count, sizeof *cards, error);
    if (!cards) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        cards[i] = flat_card(job, (int32_t)i);
    }
    foliage_plan plan = plan_foliage(job, budget);
    bring_summit_forward(cards, count, plan.summit);
    bool built = (plan.cards == count || weald_clumps_gather(job, cards, count, plan.summit,
                                                             plan.cards, lost_wood, error)) &&
                 add_cards(job, cards, plan, mesh, error);
    free(cards);
    return built;
}
