#include "tree/triangle_mesh.h"

void weald_mesh_free(weald_mesh *mesh) {
    free(mesh->vertices.items);
    free(mesh->indices.items);
    *mesh = (weald_mesh){0};
}

uint32_t *weald_mesh_shared_positions(const weald_mesh *mesh, weald_error *error) {
    const weald_vertex *vertices = mesh->vertices.items;
    size_t slot_count = 1;
    while (slot_count < 2 * mesh->vertices.count) {
        slot_count *= 2;
    }
    /* Open addressing; a slot holds a vertex's number plus one. */
    uint32_t *slots = weald_allocate(slot_count, sizeof *slots, error);
    uint32_t *firsts = slots ? weald_allocate(mesh->vertices.count, sizeof *firsts, error) : NULL;
    for (uint32_t i = 0; firsts && i < mesh->vertices.count; i++) {
        vec3s position = vertices[i].position;
        size_t slot = weald_position_hash(&position) & (slot_count - 1);
        while (slots[slot] && !glms_vec3_eqv(vertices[slots[slot] - 1].position, position)) {
            slot = (slot + 1) & (slot_count - 1);
        }
        slots[slot] = slots[slot] ? slots[slot] : i + 1;
        firsts[i] = slots[slot] - 1;
    }
    free(slots);
    return firsts;
}
