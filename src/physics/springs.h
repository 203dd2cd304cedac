/* How far and how quickly each bone of a rig bends, from the tree's own proportions. */
#pragma once

#include "tree/rig.h"

typedef struct {
    float compliance; /* Radians for each unit of strain. */
    float frequency;  /* Of its free swing, in hertz. */
    int32_t limb;     /* The first of the run of bones that swing as one. */
    float size;       /* That run's reach, as a share of the tree's. */
} weald_spring;

/* One for each bone; the caller frees them. `scale` is metres for each of the model's units. */
weald_spring *weald_springs_create(const weald_skeleton *skeleton, const weald_rig *rig,
                                   float stiffness, float scale, weald_error *error);
