/* Weights depend on the distance along a stem alone, and hand-overs never overlap, so two bones a
 * vertex are enough for a surface that bends without a step. */
#include "tree/meshing/skin.h"

static const float JOINT_RADII = 2.5F; /* A hand-over reaches this far to each side of its joint. */

bool weald_skin_build(const weald_bark_plan *plan, const weald_stem *stem,
                      const weald_vertex *anchor, float start, weald_skin *skin,
                      weald_error *error) {
    const uint16_t *bones = plan->job->rig->bone_of_segment;
    const weald_station *stations = plan->stations.items;
    skin->joints.count = 0;
    if (!weald_list_reserve(&skin->joints, stem->tip - stem->first + 1, error)) {
        return false;
    }
    uint16_t bone = bones[stations[weald_min(stem->first + 1, stem->tip)].section.segment];
    /* A branch turns about its host's axis but is held at the host's bark. The farther apart those
     * are, the longer it needs to catch up with its own bone without a kink. */
    float held = glm_max(start, 0);
    float catching_up = 2 * JOINT_RADII * stations[stem->first].section.radius + 3 * held;
    skin->anchor = *anchor;
    skin->joints.items[skin->joints.count++] =
        (weald_joint){held, held + catching_up, anchor->bones[0], bone};
    float last_joint = held;
    for (int32_t i = stem->first + 1; i < stem->tip; i++) {
        const weald_section *section = &stations[i].section;
        uint16_t next = bones[stations[i + 1].section.segment];
        if (next != bone && section->distance > held) {
            weald_joint *last = &skin->joints.items[skin->joints.count - 1];
            float reach = JOINT_RADII * section->radius;
            float low = glm_max(section->distance - reach, (last_joint + section->distance) / 2);
            last->high = glm_min(last->high, low);
            skin->joints.items[skin->joints.count++] =
                (weald_joint){low, section->distance + reach, bone, next};
            last_joint = section->distance;
        }
        bone = next;
        skin->joints.items[skin->joints.count - 1].to = bone;
    }
    return true;
}

void weald_skin_bind(const weald_skin *skin, float distance, weald_vertex *vertex) {
    if (distance <= skin->joints.items[0].low) {
        vertex->bones[0] = skin->anchor.bones[0];
        vertex->bones[1] = skin->anchor.bones[1];
        vertex->blend = skin->anchor.blend;
        return;
    }
    const weald_joint *joint = &skin->joints.items[skin->joints.count - 1];
    while (joint->low >= distance) {
        joint--;
    }
    float share = distance >= joint->high ? 1 : glm_smoothstep(joint->low, joint->high, distance);
    bool is_past_middle = share > 0.5F;
    vertex->bones[0] = is_past_middle ? joint->to : joint->from;
    vertex->bones[1] = is_past_middle ? joint->from : joint->to;
    vertex->blend = is_past_middle ? 1 - share : share;
}
