#include "scene/tree_materials.h"

#include "core/mipmap.h"
#include "core/resample.h"
#include "tree/mesh.h"
#include "tree/texture.h"

static float opaque_share(const weald_image *image) {
    float sum = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        sum += (float)image->pixels[i].alpha;
    }
    return sum / (255 * (float)(image->width * image->height));
}

/* The colour that a picture fades to with distance. */
static bool find_mean_color(const weald_image *picture, vec3s *color, weald_error *error) {
    weald_image copy;
    weald_mipmap mipmap;
    if (!weald_image_resample(picture, picture->width, picture->height, &copy, error) ||
        !weald_mipmap_build(&mipmap, &copy, WEALD_ALPHA_IS_COVER, error)) {
        return false;
    }
    *color = weald_linear(mipmap.levels[mipmap.count - 1].pixels[0]);
    weald_mipmap_free(&mipmap);
    return true;
}

bool weald_tree_materials_paint(weald_tree_materials *set, const weald_model *model,
                                weald_error *error) {
    const weald_look *look = weald_model_look(model);
    const float through = look->translucency;
    *set = (weald_tree_materials){
        .materials = {
            [WEALD_PICTURE_BARK] = {.name = {"bark"}, .kind = WEALD_MATERIAL_SOLID},
            [WEALD_PICTURE_LEAF] = {.name = {"leaves"},
                                    .kind = WEALD_MATERIAL_FOLIAGE,
                                    .translucency = through},
            [WEALD_PICTURE_CLUMP] = {.name = {"clumps"},
                                     .kind = WEALD_MATERIAL_FOLIAGE,
                                     .translucency = through},
        }};
    weald_image *leaf = &set->materials[WEALD_PICTURE_LEAF].picture;
    if (!weald_bark_texture(model, &set->materials[WEALD_PICTURE_BARK].picture, error) ||
        !weald_leaf_texture(model, leaf, error)) {
        return false;
    }
    set->leaf_cover = opaque_share(leaf);
    return weald_clump_texture(leaf, look, &set->materials[WEALD_PICTURE_CLUMP].picture, error) &&
           find_mean_color(leaf, &set->leaf_color, error);
}

void weald_tree_materials_free(weald_tree_materials *set) {
    for (int picture = 0; picture < WEALD_PICTURE_COUNT; picture++) {
        weald_image_free(&set->materials[picture].picture);
    }
}
