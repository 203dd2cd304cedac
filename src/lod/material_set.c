#include "lod/material_set.h"

#include "core/memory.h"
#include "core/resample.h"
#include "tree/texture.h"

static bool build_layer(weald_mipmap *layer, const weald_material *material, weald_error *error) {
    bool is_masked = material->kind == WEALD_MATERIAL_FOLIAGE;
    weald_image finest;
    if (!weald_image_resample(&material->picture, WEALD_TEXTURE_SIZE, WEALD_TEXTURE_SIZE, &finest,
                              error) ||
        !weald_mipmap_build(layer, &finest, is_masked ? WEALD_ALPHA_IS_COVER : WEALD_ALPHA_IS_DATA,
                            error)) {
        return false;
    }
    for (int level = 1; is_masked && level < layer->count; level++) {
        weald_texture_lace(&layer->levels[level]);
    }
    return true;
}

bool weald_material_set_create(weald_material_set *set, const weald_material *materials, int count,
                               int first_layer, weald_error *error) {
    *set = (weald_material_set){materials, weald_allocate(count, sizeof(weald_mipmap), error),
                                count, first_layer};
    bool created = set->layers != NULL;
    for (int i = 0; created && i < count; i++) {
        created = build_layer(&set->layers[i], &materials[i], error);
    }
    return created;
}

void weald_material_set_free(weald_material_set *set) {
    for (int i = 0; set->layers && i < set->count; i++) {
        weald_mipmap_free(&set->layers[i]);
    }
    free(set->layers);
    *set = (weald_material_set){0};
}
