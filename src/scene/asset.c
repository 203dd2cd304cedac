#include "scene/asset.h"

void weald_asset_free(weald_asset *asset) {
    for (size_t i = 0; i < asset->materials.count; i++) {
        weald_image_free(&asset->materials.items[i].picture);
    }
    for (size_t i = 0; i < asset->prototypes.count; i++) {
        weald_prototype_free(&asset->prototypes.items[i]);
    }
    free(asset->materials.items);
    free(asset->prototypes.items);
    free(asset->instances.items);
    *asset = (weald_asset){0};
}

const weald_image *weald_asset_add_material(weald_asset *asset, weald_material material, int width,
                                            int height, weald_error *error) {
    if (!weald_list_reserve(&asset->materials, 1, error) ||
        !weald_image_create(&material.picture, width, height, error)) {
        return NULL;
    }
    asset->materials.items[asset->materials.count] = material;
    return &asset->materials.items[asset->materials.count++].picture;
}

weald_prototype *weald_asset_add_prototype(weald_asset *asset, const char *species,
                                           weald_error *error) {
    return weald_list_push(&asset->prototypes, (weald_prototype){.species = species}, error)
               ? &asset->prototypes.items[asset->prototypes.count - 1]
               : NULL;
}
