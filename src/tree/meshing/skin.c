/* Weights depend on the distance along a stem alone, and hand-overs never overlap, so two bones a
 * vertex are enough for a surface that bends without a step. */
#include "tree/meshing/skin.h"

static const float JOINT_RADII = 2.5F; /* A hand-over reaches this far to each side of its joint. */

/* A branch turns about its host's axis but is held at the host's bark. The thicker the host, the
 * longer the branch needs to catch up with its own bone without a kink. */
static weald_joint first_joint(const weald_station *first, const weald_stem *stem, uint16_t from,
                               uint16_t to) {
    float held = stem->host >= 0 ? stem->fork.own_distance : 0;
    float reach = 2 * JOINT_RADII * first->section.radius + 3 * held;
    return (weald_joint){held, held + reach, from, to};
}

bool weald_skin_build(const weald_bark_plan *plan, const weald_stem *stem, uint16_t bearer,
                      weald_skin *skin, weald_error *error) {
    const uint16_t *bones = plan->job->rig->bone_of_segment;
    const weald_station *stations = plan->stations.items;
    skin->count = 0;
    if (!weald_list_reserve(skin, stem->tip - stem->first + 1, error)) {
        return false;
    }
    uint16_t bone = bones[stations[weald_min(stem->first + 1, stem->tip)].section.segment];
    skin->items[skin->count++] = first_joint(&stations[stem->first], stem, bearer, bone);
    float last_joint = skin->items[0].low;
    for (int32_t i = stem->first + 1; i < stem->tip; i++) {
        const weald_section *section = &stations[i].section;
        uint16_t next = bones[stations[i + 1].section.segment];
        if (next != bone) {
            weald_joint *last = &skin->items[skin->count - 1];
            float reach = JOINT_RADII * section->radius;
            float low = glm_max(section->distance - reach, (last_joint + section->distance) / 2);
            last->high = glm_min(last->high, low);
            skin->items[skin->count++] = (weald_joint){low, section->distance + reach, bone, next};
            last_joint = section->distance;
            bone = next;
        }
    }
    return true;
}

void weald_skin_bind(const weald_skin *skin, float distance, weald_vertex *vertex) {
    const weald_joint *joint = &skin->items[skin->count - 1];
    while (joint > skin->items && joint->low >= distance) {
        joint--;
    }
    float share = distance >= joint->high ? 1 : glm_smoothstep(joint->low, joint->high, distance);
    bool is_past_middle = share > 0.5F;
    vertex->bones[0] = is_past_middle ? joint->to : joint->from;
    vertex->bones[1] = is_past_middle ? joint->from : joint->to;
    vertex->blend = is_past_middle ? 1 - share : share;
}
