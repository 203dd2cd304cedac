/* The bones that move a skeleton. Rigid runs of segments share one. */
#pragma once

#include "tree/skeleton.h"

typedef struct {
    int32_t parent; /* An earlier bone, or -1. */
    vec3s p0, p1;   /* It turns about p0, which lies on its parent's wood. */
    float radius;
    bool continues; /* It goes on with its parent's limb, and is not a side branch. */
} weald_bone;

/* Bone 0 is the ground, which never moves. */
typedef struct {
    WEALD_LIST(weald_bone) bones;
    uint16_t *bone_of_segment;
} weald_rig;

/* Uses at most `bone_limit` bones, the ground included, on the wood that moves the most. */
bool weald_rig_build(const weald_skeleton *skeleton, int bone_limit, weald_rig *rig,
                     weald_error *error);
void weald_rig_free(weald_rig *rig);
