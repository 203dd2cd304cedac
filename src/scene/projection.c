#include "scene/projection.h"

weald_projection weald_projection_from(float elevation, float scale) {
    vec3s to_eye = weald_vec3(0, sinf(elevation), cosf(elevation));
    return (weald_projection){scale, weald_vec3(0, to_eye.z, -to_eye.y), to_eye};
}

void weald_projection_frame(const weald_projection *projection, const weald_level *level,
                            vec3s corners[2]) {
    corners[0] = glms_vec3_broadcast(-1e-3F);
    corners[1] = glms_vec3_broadcast(1e-3F);
    for (size_t piece = 0; piece < level->pieces.count; piece++) {
        const weald_mesh *mesh = &level->pieces.items[piece].mesh;
        for (size_t i = 0; i < mesh->vertices.count; i++) {
            vec3s place = weald_project(projection, mesh->vertices.items[i].position);
            corners[0] = glms_vec3_minv(corners[0], place);
            corners[1] = glms_vec3_maxv(corners[1], place);
        }
    }
}
