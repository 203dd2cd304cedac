#include "scene/tints.h"

#include "core/noise.h"
#include "core/random.h"

vec3s weald_species_tint(const weald_model_library *library, const weald_table *table,
                         int species) {
    const float in_sun = 0.55F; /* So that sunlit leaves show that colour. */
    const weald_species *row = &table->species[species];
    vec3s own = weald_model_library_find(library, species)->materials.leaf_color;
    return row->is_tinted
               ? glms_vec3_div(glms_vec3_scale(row->tint, in_sun), glms_vec3_adds(own, 1e-3F))
               : glms_vec3_one();
}

vec3s weald_stand_tint(double x, double y) {
    float warmth = 0.13F * weald_noise(0x57a1d, x / 170, y / 170);
    return weald_vec3(1 + 1.6F * warmth, 1 + 0.8F * warmth, 1);
}

vec3s weald_plant_tint(const weald_plant *plant) {
    float warmth = weald_random_between(plant->seed, 0x71, -0.11F, 0.11F);
    float brightness = weald_random_between(plant->seed, 0x72, 0.84F, 1.16F);
    vec3s own =
        glms_vec3_scale(weald_vec3(1 + 1.7F * warmth, 1 + 0.5F * warmth, 1 - warmth), brightness);
    return glms_vec3_mul(own, weald_stand_tint(plant->x, plant->y));
}

/* Leaves differ a little, and those grown in the open are the yellower. */
static vec3s leaf_tint(const weald_vertex *vertex, float openness) {
    float own = weald_random((uint64_t)(vertex->phase * 65536), 1) - 0.5F;
    float warmth = 0.16F * own + 0.2F * (openness - 0.55F);
    return weald_vec3(1 + 1.5F * warmth, 1 + 0.7F * warmth, 1);
}

static vec3s bark_tint(const weald_grown_tree *tree, const weald_vertex *vertex) {
    const weald_look *look = &tree->look;
    float height = fmaxf(tree->bounds[1].y, 1e-6F);
    float level = glm_clamp_zo(vertex->position.y / height);
    float thinness = 1 - glm_smoothstep(0.0008F, 0.003F, vertex->radius / height);
    vec3s upper = glms_vec3_lerp(glms_vec3_one(), weald_linear(look->upper_bark_tint),
                                 glm_smoothstep(0.25F, 0.55F, level));
    vec3s twig = glms_vec3_lerp(glms_vec3_one(), weald_linear(look->twig_tint), thinness);
    float above_ground = vertex->position.y * tree->scale;
    vec3s mossy_foot = glms_vec3_lerp(weald_vec3(0.58F, 0.64F, 0.5F), glms_vec3_one(),
                                      glm_smoothstep(-0.2F, 1, above_ground));
    return glms_vec3_mul(glms_vec3_mul(upper, twig), mossy_foot);
}

/* Dead wood weathers to grey, and on the ground darkens and grows moss on top. The colours are
 * linear, and replace the bark's own while keeping its pattern. */
static vec3s dead_wood_tint(const weald_grown_tree *tree, const weald_vertex *vertex) {
    const vec3s fresh = {{0.5F, 0.36F, 0.2F}}, weathered = {{0.135F, 0.115F, 0.09F}},
                rotten = {{0.055F, 0.038F, 0.024F}}, moss = {{0.05F, 0.078F, 0.018F}},
                charcoal = {{0.011F, 0.01F, 0.01F}};
    const weald_tree_life *life = &tree->life;
    vec3s bark = glms_vec3_adds(weald_linear(tree->look.bark_color), 1e-2F), at = vertex->position;
    float patch = weald_noise(0xdead, 0.9 * (at.x + at.y), 3 * at.z);
    bool is_stump = life->state == WEALD_PLANT_STUMP;
    bool is_snag = life->state == WEALD_PLANT_SNAG, is_end_grain = vertex->radius == 0;
    /* Only a stump is fresh when its decay begins: other wood has been dying for years. */
    float aging = glm_clamp_zo(life->decay * (1.4F + patch) + (is_stump ? 0 : 0.3F));
    vec3s wood = is_stump ? fresh : glms_vec3_lerp(fresh, weathered, 0.7F);
    vec3s color = glms_vec3_lerp(is_end_grain ? wood : bark, is_snag ? weathered : rotten, aging);
    float mossiness = is_snag ? 0 : life->decay * (vertex->normal.y + 0.3F + 1.5F * patch);
    color = glms_vec3_lerp(color, moss, glm_smoothstep(0.2F, 0.7F, mossiness));
    if (life->is_charred) {
        color = glms_vec3_lerp(charcoal, color, 0.3F * life->decay * aging);
    }
    return glms_vec3_div(color, bark);
}

vec3s weald_vertex_tint(const weald_grown_tree *tree, const weald_vertex *vertex, float openness) {
    if (tree->life.state != WEALD_PLANT_ALIVE) {
        return dead_wood_tint(tree, vertex);
    }
    return vertex->picture == WEALD_PICTURE_BARK ? bark_tint(tree, vertex)
                                                 : leaf_tint(vertex, openness);
}
