#include "scene/prototype.h"

void weald_prototype_free(weald_prototype *prototype) {
    for (size_t i = 0; i < prototype->levels.count; i++) {
        weald_level_free(&prototype->levels.items[i]);
    }
    free(prototype->levels.items);
    weald_rig_free(&prototype->rig);
    free(prototype->clip.keys);
    *prototype = (weald_prototype){0};
}

weald_level *weald_prototype_add_level(weald_prototype *prototype, weald_label name,
                                       weald_error *error) {
    return weald_list_push(&prototype->levels, (weald_level){.name = name}, error)
               ? &prototype->levels.items[prototype->levels.count - 1]
               : NULL;
}

bool weald_level_add_piece(weald_level *level, const char *name, weald_mesh *mesh, int material,
                           weald_error *error) {
    weald_piece piece = {weald_label_from(name, "piece"), *mesh, material, NULL};
    *mesh = (weald_mesh){0};
    if (!weald_list_push(&level->pieces, piece, error)) {
        weald_mesh_free(&piece.mesh);
        return false;
    }
    return true;
}

void weald_level_free(weald_level *level) {
    for (size_t i = 0; i < level->pieces.count; i++) {
        weald_mesh_free(&level->pieces.items[i].mesh);
        free(level->pieces.items[i].extras);
    }
    free(level->pieces.items);
    *level = (weald_level){0};
}

size_t weald_level_vertex_count(const weald_level *level) {
    size_t count = 0;
    for (size_t i = 0; i < level->pieces.count; i++) {
        count += level->pieces.items[i].mesh.vertices.count;
    }
    return count;
}

size_t weald_level_triangle_count(const weald_level *level) {
    size_t count = 0;
    for (size_t i = 0; i < level->pieces.count; i++) {
        count += level->pieces.items[i].mesh.indices.count / 3;
    }
    return count;
}

void weald_mesh_bound(const weald_mesh *mesh, vec3s corners[2]) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        corners[0] = glms_vec3_minv(corners[0], mesh->vertices.items[i].position);
        corners[1] = glms_vec3_maxv(corners[1], mesh->vertices.items[i].position);
    }
}

void weald_level_bound(const weald_level *level, vec3s corners[2]) {
    for (size_t i = 0; i < level->pieces.count; i++) {
        weald_mesh_bound(&level->pieces.items[i].mesh, corners);
    }
}
