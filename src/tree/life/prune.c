#include "tree/life/prune.h"

enum { GONE = -1 };

bool weald_skeleton_prune(weald_skeleton *skeleton, const float *kept, weald_error *error) {
    /* The new place of each segment that still bears its children and leaves. */
    int32_t *places = weald_allocate(skeleton->segments.count, sizeof *places, error);
    if (!places) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment segment = skeleton->segments.items[i];
        places[i] = GONE;
        if (kept[i] <= 0 || (segment.parent >= 0 && places[segment.parent] == GONE)) {
            continue;
        }
        if (kept[i] >= 1) {
            places[i] = (int32_t)count;
        } else {
            segment.p1 = glms_vec3_lerp(segment.p0, segment.p1, kept[i]);
            segment.r1 = weald_mix(segment.r0, segment.r1, kept[i]);
        }
        segment.parent = segment.parent < 0 ? -1 : places[segment.parent];
        skeleton->segments.items[count++] = segment;
    }
    skeleton->segments.count = count;
    count = 0;
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf leaf = skeleton->leaves.items[i];
        leaf.segment = places[leaf.segment];
        if (leaf.segment != GONE) {
            skeleton->leaves.items[count++] = leaf;
        }
    }
    skeleton->leaves.count = count;
    free(places);
    return true;
}
