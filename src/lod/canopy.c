#include "lod/canopy.h"

#include "lod/tree_instances.h"
#include "scene/soil.h"

static const float FULL_SHADOW = 0.98F;
static const float FOOT_SHADE = 0.03F; /* The radius, in heights, that a trunk darkens. */

/* An impostor view, placed in the world at a tree. */
typedef struct {
    vec3s across, down; /* From metres to the picture's u and v. */
    vec2s middle;       /* Where the tree's middle is in the picture. */
    vec2s texel;        /* The size there of one of the tile's. */
    const weald_image *color, *sun;
} billboard;

/* As seen from `elevation`, with the sun behind the viewer. */
static billboard place_billboard(const weald_tile_painting *painting,
                                 const weald_tree_instance *tree, int which, float elevation) {
    const weald_impostor_view *impostor_view =
        &painting->landscape->prototypes.examples[tree->example].impostor_views[which];
    float azimuth = glm_rad((float)painting->landscape->options.daylight.azimuth);
    float mirror = tree->plant.seed & 1 ? -1 : 1;
    vec2s span = {
        {impostor_view->right - impostor_view->left, impostor_view->top - impostor_view->bottom}};
    vec2s stretch = {{tree->breadth, 1 + (tree->breadth - 1) * glm_pow2(sinf(elevation))}};
    vec2s size = glms_vec2_scale(glms_vec2_mul(span, stretch), tree->plant.height);
    vec3s up = weald_vec3(-sinf(azimuth) * sinf(elevation), -cosf(azimuth) * sinf(elevation),
                          cosf(elevation));
    float texels = size.x / (float)painting->patch.spacing;
    return (billboard){
        .across = glms_vec3_scale(weald_vec3(-cosf(azimuth), sinf(azimuth), 0), mirror / size.x),
        .down = glms_vec3_scale(up, -1 / size.y),
        .middle = {{-impostor_view->left / span.x, impostor_view->top / span.y}},
        .texel = {{1 / texels, (float)painting->patch.spacing * sinf(elevation) / size.y}},
        .color = weald_mipmap_level(&impostor_view->color, texels),
        .sun = weald_mipmap_level(&impostor_view->sun, texels),
    };
}

static inline vec3s from_middle(const weald_tile_painting *painting, const weald_plant *plant,
                                int column, int row) {
    return weald_vec3((float)(painting->patch.x + column * painting->patch.spacing - plant->x),
                      (float)(painting->patch.y + row * painting->patch.spacing - plant->y),
                      weald_tile_painting_at(painting, column, row)->land.z - (float)plant->z -
                          plant->height / 2);
}

/* Finds a place in the picture; returns the share of a texel there that is inside its frame. */
static inline float locate(const billboard *quad, vec3s offset, vec2s *uv) {
    *uv = (vec2s){{quad->middle.x + glms_vec3_dot(offset, quad->across),
                   quad->middle.y + glms_vec3_dot(offset, quad->down)}};
    return glm_clamp_zo((0.5F - fabsf(uv->x - 0.5F)) / quad->texel.x + 0.5F) *
           glm_clamp_zo((0.5F - fabsf(uv->y - 0.5F)) / quad->texel.y + 0.5F);
}

/* Narrows a row of texels to those in the strip that a picture's sides bound. */
static weald_texel_range within_sides(const weald_tile_painting *painting, const billboard *quad,
                                      const weald_plant *plant, weald_texel_range range, int row) {
    float first =
        quad->middle.x + glms_vec3_dot(from_middle(painting, plant, 0, row), quad->across);
    float step = quad->across.x * (float)painting->patch.spacing;
    step = copysignf(glm_max(fabsf(step), 1e-7F), step);
    float one = (-quad->texel.x / 2 - first) / step;
    float other = (1 + quad->texel.x / 2 - first) / step;
    range.first_column =
        (int)glm_clamp(glm_min(one, other), (float)range.first_column, WEALD_TILE_SIDE);
    range.last_column = (int)glm_min(glm_max(glm_max(one, other), -1), (float)range.last_column);
    return range;
}

static void paint_shadow(const weald_tile_painting *painting, const weald_tree_instance *tree) {
    const weald_landscape *landscape = painting->landscape;
    const weald_plant *plant = &tree->plant;
    vec3s to_sun = landscape->options.daylight.to_sun;
    float length = weald_shadow_reach(landscape) *
                   glm_min(1.5F * plant->height / landscape->prototypes.ceiling, 1);
    vec3s half = glms_vec3_scale_as(weald_vec3(-to_sun.x, -to_sun.y, 0), length / 2);
    float width = 1.3F * plant->height * tree->spread;
    weald_texel_range box =
        weald_patch_near(&painting->patch, plant->x + half.x, plant->y + half.y,
                         (vec2s){{fabsf(half.x) + width, fabsf(half.y) + width}});
    billboard quad = place_billboard(painting, tree, WEALD_IMPOSTOR_VIEW_SHADOW,
                                     glm_rad((float)landscape->options.daylight.elevation));
    for (int row = box.first_row; row <= box.last_row; row++) {
        weald_texel_range range = within_sides(painting, &quad, plant, box, row);
        for (int column = range.first_column; column <= range.last_column; column++) {
            weald_texel *texel = weald_tile_painting_at(painting, column, row);
            vec2s uv;
            float inside = texel->shadow < FULL_SHADOW
                               ? locate(&quad, from_middle(painting, plant, column, row), &uv)
                               : 0;
            if (inside > 0) {
                texel->shadow = weald_mix(texel->shadow, 1,
                                          inside * weald_image_filtered(quad.color, uv.x, uv.y).w);
            }
        }
    }
}

/* From a level in a crown to one in the whole tree. A timeless tree is all crown. */
static float level_in_tree(const weald_plant *plant, float level) {
    return weald_plant_is_timeless(plant) ? level
                                          : weald_mix(plant->crown_base / plant->height, 1, level);
}

/* A forest is mostly seen at a slant, where the gaps between crowns show their flanks and not the
 * ground. So from afar the shelter is painted as dim foliage. */
static void paint_shelter(const weald_tile_painting *painting, const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    const weald_impostor_set *example = &painting->landscape->prototypes.examples[tree->example];
    float radius = plant->height * weald_shelter_spread(tree->spread);
    vec3s flank = glms_vec3_scale(glms_vec3_mul(example->color, tree->tint),
                                  WEALD_FLANK_LIGHT * tree->tree_light.sky);
    float sun = example->sun *
                weald_tree_light_sun(&tree->tree_light, level_in_tree(plant, WEALD_FLANK_LEVEL));
    float foot =
        weald_plant_is_timeless(plant) ? FOOT_SHADE * plant->height : 0.02F + plant->dbh / 100;
    weald_texel_range range =
        weald_patch_near(&painting->patch, plant->x, plant->y, (vec2s){{radius, radius}});
    for (int row = range.first_row; row <= range.last_row; row++) {
        for (int column = range.first_column; column <= range.last_column; column++) {
            vec3s offset = from_middle(painting, plant, column, row);
            float square = offset.x * offset.x + offset.y * offset.y;
            float within = weald_shelter_share(square, radius);
            weald_texel *texel = weald_tile_painting_at(painting, column, row);
            texel->sheltered = weald_mix(texel->sheltered, 1, within);
            if (painting->has_canopy) {
                weald_texel_cover(texel, within, flank, sun, plant->height);
            } else {
                texel->sky *= 1 - 0.6F / (1 + square / glm_pow2(foot));
            }
        }
    }
}

static void paint_crown(const weald_tile_painting *painting, const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    float reach = 1.4F * plant->height * tree->spread;
    weald_texel_range range =
        weald_patch_near(&painting->patch, plant->x, plant->y, (vec2s){{reach, reach}});
    billboard quad = place_billboard(painting, tree, WEALD_IMPOSTOR_VIEW_OVERHEAD, GLM_PI_2f);
    float sky = weald_tree_light_sky(&tree->tree_light, level_in_tree(plant, WEALD_CROWN_LEVEL));
    float sun = WEALD_SUN_RANGE *
                weald_tree_light_sun(&tree->tree_light, level_in_tree(plant, WEALD_CROWN_LEVEL)) /
                glm_max(sky, 0.05F);
    vec3s tint = glms_vec3_scale(tree->tint, sky);
    for (int row = range.first_row; row <= range.last_row; row++) {
        for (int column = range.first_column; column <= range.last_column; column++) {
            vec2s uv;
            float inside = locate(&quad, from_middle(painting, plant, column, row), &uv);
            if (inside > 0) {
                vec4s color = weald_image_filtered(quad.color, uv.x, uv.y);
                weald_texel_cover(weald_tile_painting_at(painting, column, row), inside * color.w,
                                  glms_vec3_mul(glms_vec3(glms_vec4_mul(color, color)), tint),
                                  sun * weald_image_filtered(quad.sun, uv.x, uv.y).x,
                                  plant->height);
            }
        }
    }
}

/* A streak of bark, in the place of a log that is too far away to have a mesh. */
static void paint_log(const weald_tile_painting *painting, const weald_tree_instance *tree) {
    const vec3s weathered = {{0.11F, 0.09F, 0.065F}}, charred = {{0.015F, 0.014F, 0.013F}};
    const weald_plant *plant = &tree->plant;
    float spacing = (float)painting->patch.spacing, length = 0.7F * plant->height;
    vec2s along = {{cosf(glm_rad(plant->rotation)), sinf(glm_rad(plant->rotation))}};
    vec2s half = glms_vec2_scale(along, length / 2);
    weald_texel_range range =
        weald_patch_near(&painting->patch, plant->x + half.x, plant->y + half.y,
                         (vec2s){{fabsf(half.x) + spacing, fabsf(half.y) + spacing}});
    for (int row = range.first_row; row <= range.last_row; row++) {
        for (int column = range.first_column; column <= range.last_column; column++) {
            vec2s offset = glms_vec2(from_middle(painting, plant, column, row));
            float left = glm_clamp_zo(1 - 0.7F * glms_vec2_dot(offset, along) / length);
            float share = glm_min(left * plant->dbh / 100 / spacing, 0.8F) *
                          (1 - fabsf(glms_vec2_cross(offset, along)) / spacing);
            weald_texel *texel = weald_tile_painting_at(painting, column, row);
            if (share > 0) {
                weald_texel_cover(
                    texel, share,
                    glms_vec3_scale(plant->is_charred ? charred : weathered,
                                    tree->tree_light.sky * (1 - 0.45F * texel->sheltered)),
                    texel->sun * (1 - texel->shadow), 0);
            }
        }
    }
}

/* On bare ground, low growth is painted too, since its impostors end sooner than the tile does. */
static bool has_painted_crown(const weald_tile_painting *painting,
                              const weald_tree_instance *tree) {
    const double tallest_low_growth = 10; /* Texels. */
    const weald_plant *plant = &tree->plant;
    return weald_plant_is_standing(plant) && !tree->is_overtopped &&
           (painting->has_canopy || (!weald_plant_is_timeless(plant) &&
                                     plant->height < tallest_low_growth * painting->patch.spacing));
}

static int lower_first(const void *a, const void *b) {
    return weald_lower_plant_first(&((const weald_tree_instance *)a)->plant,
                                   &((const weald_tree_instance *)b)->plant);
}

void weald_canopy_paint(const weald_tile_painting *painting) {
    const weald_tree_instances *trees = &painting->trees;
    if (trees->count > 0) {
        qsort(trees->items, trees->count, sizeof *trees->items, lower_first);
    }
    for (size_t i = 0; i < trees->count; i++) {
        const weald_tree_instance *tree = &trees->items[i];
        if (weald_plant_is_standing(&tree->plant) && !tree->is_overtopped) {
            paint_shadow(painting, tree);
        }
        if (tree->plant.state == WEALD_PLANT_ALIVE &&
            !(tree->is_overtopped && painting->has_canopy)) {
            paint_shelter(painting, tree);
        }
    }
    for (size_t i = 0; i < trees->count; i++) {
        const weald_tree_instance *tree = &trees->items[i];
        if (tree->plant.state == WEALD_PLANT_LOG && !painting->has_canopy) {
            paint_log(painting, tree);
        } else if (has_painted_crown(painting, tree)) {
            paint_crown(painting, tree);
        }
    }
}
