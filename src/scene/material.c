#include "scene/material.h"

#include "tree/texture.h"

static float opaque_share(const weald_image *image) {
    float sum = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        sum += (float)image->pixels[i].alpha;
    }
    return sum / (255 * (float)(image->width * image->height));
}

bool weald_material_create(weald_material *material, const weald_model *model, int index,
                           weald_error *error) {
    *material = (weald_material){.look = *weald_model_look(model), .index = index};
    weald_image images[WEALD_PICTURE_COUNT] = {0};
    weald_image *leaf = &images[WEALD_PICTURE_LEAF];
    bool made = weald_bark_texture(model, &images[WEALD_PICTURE_BARK], error) &&
                weald_leaf_texture(model, leaf, error) &&
                weald_clump_texture(leaf, &material->look, &images[WEALD_PICTURE_CLUMP], error);
    material->leaf_cover = made ? opaque_share(leaf) : 0;
    for (int picture = 0; picture < WEALD_PICTURE_COUNT; picture++) {
        weald_alpha_use alpha =
            picture == WEALD_PICTURE_BARK ? WEALD_ALPHA_IS_DATA : WEALD_ALPHA_IS_COVER;
        made = made &&
               weald_mipmap_build(&material->pictures[picture], &images[picture], alpha, error);
        weald_mipmap *mipmap = &material->pictures[picture];
        for (int level = 1; picture != WEALD_PICTURE_BARK && level < mipmap->count; level++) {
            weald_texture_lace(&mipmap->levels[level]);
        }
        weald_image_free(&images[picture]);
    }
    const weald_mipmap *leaves = &material->pictures[WEALD_PICTURE_LEAF];
    material->leaf_color =
        made ? weald_linear(leaves->levels[leaves->count - 1].pixels[0]) : glms_vec3_zero();
    return made;
}

void weald_material_free(weald_material *material) {
    for (int picture = 0; picture < WEALD_PICTURE_COUNT; picture++) {
        weald_mipmap_free(&material->pictures[picture]);
    }
}
