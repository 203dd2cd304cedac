#include "export/gltf_skin.h"

static int parent_of(const weald_rig *rig, size_t bone) {
    return weald_max(rig->bones.items[bone].parent, 0);
}

/* At rest, a joint has the tree's own axes, and stands at its bone's pivot. Here and below,
 * `first` is the node of bone 0. */
static void add_joint(weald_glb *glb, const weald_rig *rig, size_t bone, size_t first) {
    FILE *nodes = glb->streams[WEALD_GLB_NODES];
    vec3s origin = bone == 0 ? glms_vec3_zero() : rig->bones.items[parent_of(rig, bone)].p0;
    vec3s offset = glms_vec3_sub(rig->bones.items[bone].p0, origin);
    weald_glb_add(glb, WEALD_GLB_NODES, "{\"name\":\"bone_%zu\",\"translation\":[%.9g,%.9g,%.9g]",
                  bone, offset.x, offset.y, offset.z);
    bool has_children = false;
    for (size_t child = bone + 1; child < rig->bones.count; child++) {
        if (parent_of(rig, child) == (int)bone) {
            fprintf(nodes, "%s%zu", has_children ? "," : ",\"children\":[", first + child);
            has_children = true;
        }
    }
    fputs(has_children ? "]}" : "}", nodes);
}

static int add_skin(weald_glb *glb, const weald_rig *rig, size_t first) {
    for (size_t bone = 0; bone < rig->bones.count; bone++) {
        mat4s unbinding = glms_translate_make(glms_vec3_negate(rig->bones.items[bone].p0));
        fwrite(&unbinding, sizeof unbinding, 1, glb->streams[WEALD_GLB_BUFFER]);
    }
    int skin = weald_glb_add(
        glb, WEALD_GLB_SKINS, "{\"inverseBindMatrices\":%d,\"skeleton\":%zu,\"joints\":[%zu",
        weald_glb_accessor(glb, (weald_glb_layout){.number = WEALD_GLB_FLOAT, .width = 16}), first,
        first);
    for (size_t bone = 1; bone < rig->bones.count; bone++) {
        fprintf(glb->streams[WEALD_GLB_SKINS], ",%zu", first + bone);
    }
    fputs("]}", glb->streams[WEALD_GLB_SKINS]);
    return skin;
}

static void add_animation(weald_glb *glb, const weald_clip *clip, size_t bones, size_t first) {
    FILE *stream = glb->streams[WEALD_GLB_ANIMATIONS];
    for (int key = 0; key < clip->key_count; key++) {
        fwrite(&(float){(float)key / WEALD_KEYS_PER_SECOND}, sizeof(float), 1,
               glb->streams[WEALD_GLB_BUFFER]);
    }
    int times = weald_glb_accessor(
        glb, (weald_glb_layout){.number = WEALD_GLB_FLOAT, .width = 1, .is_bounded = true});
    /* Godot loops a clip whose name ends so. */
    weald_glb_add(glb, WEALD_GLB_ANIMATIONS, "{\"name\":\"wind-loop\",\"samplers\":[");
    for (size_t bone = 0; bone < bones; bone++) {
        int turns =
            weald_glb_gather(glb, (weald_glb_layout){.number = WEALD_GLB_FLOAT, .width = 4},
                             &clip->keys[bone * clip->key_count], sizeof(versors), clip->key_count);
        fprintf(stream, "%s{\"input\":%d,\"output\":%d}", bone ? "," : "", times, turns);
    }
    fputs("],\"channels\":[", stream);
    for (size_t bone = 0; bone < bones; bone++) {
        fprintf(stream, "%s{\"sampler\":%zu,\"target\":{\"node\":%zu,\"path\":\"rotation\"}}",
                bone ? "," : "", bone, first + bone);
    }
    fputs("]}", stream);
}

int weald_gltf_add_rig(weald_glb *glb, const weald_prototype *prototype) {
    size_t first = glb->counts[WEALD_GLB_NODES];
    for (size_t bone = 0; bone < prototype->rig.bones.count; bone++) {
        add_joint(glb, &prototype->rig, bone, first);
    }
    int skin = add_skin(glb, &prototype->rig, first);
    add_animation(glb, &prototype->clip, prototype->rig.bones.count, first);
    return skin;
}

/* glTF wants no joint twice, and joint 0 wherever a weight is 0. */
static float second_weight(const weald_vertex *vertex) {
    return vertex->bones[0] == vertex->bones[1] ? 0 : vertex->blend;
}

int weald_gltf_add_joints(weald_glb *glb, const weald_mesh *mesh) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const weald_vertex *vertex = &mesh->vertices.items[i];
        float second = second_weight(vertex);
        const uint16_t joints[4] = {second < 1 ? vertex->bones[0] : 0,
                                    second > 0 ? vertex->bones[1] : 0};
        fwrite(joints, sizeof joints, 1, glb->streams[WEALD_GLB_BUFFER]);
    }
    return weald_glb_accessor(glb,
                              (weald_glb_layout){WEALD_GLB_SHORT, 4, WEALD_GLB_VERTICES, false});
}

int weald_gltf_add_weights(weald_glb *glb, const weald_mesh *mesh) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        float second = second_weight(&mesh->vertices.items[i]);
        const float weights[4] = {1 - second, second};
        fwrite(weights, sizeof weights, 1, glb->streams[WEALD_GLB_BUFFER]);
    }
    return weald_glb_accessor(glb,
                              (weald_glb_layout){WEALD_GLB_FLOAT, 4, WEALD_GLB_VERTICES, false});
}
