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
    const weald_limb_segment *span = &job->limbs.spans[leaf->segment];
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

/* The card's middle, but with the flutter of its tip. */
static inline weald_vertex card_vertex(const weald_meshing *job, const weald_card *card) {
    const weald_leaf *leaf = &job->skeleton->leaves.items[card->leaf];
    uint16_t bone = job->rig->bone_of_segment[leaf->segment];
    bool is_clump = card->cell != WEALD_NO_CELL;
    return (weald_vertex){.position = card->center,
                          .normal = card->normal,
                          .segment = leaf->segment,
                          .bones = {bone, bone},
                          .flutter = leaf->length * (is_clump ? CLUMP_FLUTTER : LEAF_FLUTTER),
                          .phase = weald_random(card->leaf, 0),
                          .picture = is_clump ? WEALD_PICTURE_CLUMP : WEALD_PICTURE_LEAF};
}

/* Every other clump is mirrored, so that neighbours differ. */
static vec2s place_in_cell(const weald_card *card, vec2s uv) {
    int column = card->cell % 2, row = card->cell / 2;
    return (vec2s){
        {((float)column + (card->leaf % 2 ? 1 - uv.x : uv.x)) / 2, ((float)row + uv.y) / 2}};
}

/* Adds `count` corners to the row of the card that lies `along` it, from 0 at the stalk to 1. */
static inline uint32_t add_row(const weald_card *card, const weald_vertex *middle, float along,
                               int count, weald_mesh *mesh) {
    uint32_t first = (uint32_t)mesh->vertices.count;
    for (int i = 0; i < count; i++) {
        vec2s uv = {{count == 1 ? 0.5F : (float)i, 1 - along}};
        weald_vertex *corner = &mesh->vertices.items[mesh->vertices.count++];
        *corner = *middle;
        corner->position = weald_along(weald_along(middle->position, card->along, along - 0.5F),
                                       card->across, uv.x - 0.5F);
        corner->uv = card->cell == WEALD_NO_CELL ? uv : place_in_cell(card, uv);
        corner->flutter = middle->flutter * along;
    }
    return first;
}

static void add_triangle_leaf(const weald_meshing *job, const weald_card *card, weald_mesh *mesh) {
    weald_vertex middle = card_vertex(job, card);
    uint32_t stalk = add_row(card, &middle, 0, 1, mesh), left = add_row(card, &middle, 1, 2, mesh);
    weald_add_triangle(mesh, stalk, left + 1, left);
}

/* Arches the card between its ends, through `droop` radians. */
static void add_card(const weald_meshing *job, const weald_card *card, int panels, float droop,
                     weald_mesh *mesh) {
    weald_vertex middle = card_vertex(job, card);
    float length = glms_vec3_norm(card->along);
    for (int row = 0; row <= panels; row++) {
        float along = (float)row / (float)panels, turn = droop * (along - 0.5F);
        uint32_t left = add_row(card, &middle, along, 2, mesh);
        vec3s lift = glms_vec3_scale(card->normal, length * droop / 2 * along * (1 - along));
        vec3s normal =
            glms_vec3_scale(weald_along(card->normal, card->along, turn / (length + FLT_MIN)),
                            1 / sqrtf(1 + turn * turn));
        for (uint32_t i = left; i < left + 2; i++) {
            mesh->vertices.items[i].position =
                glms_vec3_add(mesh->vertices.items[i].position, lift);
            mesh->vertices.items[i].normal = normal;
        }
        if (row > 0) {
            weald_add_quad(mesh, left - 2, left - 1, left + 1, left);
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

/* The area of the skeleton's bark that `bark` lacks. */
static float lost_wood(const weald_limbs *limbs, const weald_mesh *bark) {
    float area = 0;
    for (size_t i = 0; i < limbs->count; i++) {
        area += GLM_PIf * limbs->items[i].area;
    }
    for (size_t i = 0; i < bark->indices.count; i += 3) {
        const uint32_t *corners = &bark->indices.items[i];
        vec3s first = bark->vertices.items[corners[0]].position;
        vec3s side = glms_vec3_sub(bark->vertices.items[corners[1]].position, first);
        vec3s other = glms_vec3_sub(bark->vertices.items[corners[2]].position, first);
        area -= glms_vec3_norm(glms_vec3_cross(side, other)) / 2;
    }
    return area;
}

bool weald_foliage_build(const weald_meshing *job, size_t budget, weald_tree_mesh *mesh,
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
    bool built =
        (plan.cards == count || weald_clumps_gather(job, cards, count, plan.summit, plan.cards,
                                                    lost_wood(&job->limbs, &mesh->bark), error)) &&
        add_cards(job, cards, plan, &mesh->leaves, error);
    free(cards);
    return built;
}
