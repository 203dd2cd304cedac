/* The step of step_plain.c, which explains it, on eight bones at a time. */
#include "physics/drag.h"
#include "physics/lanes.h"

WEALD_KERNEL weald_vectors eddy_numbers(weald_words key, weald_words number) {
    weald_words bits = (key + (number & WEALD_EDDY_MASK)) * 0x9e3779b1U;
    bits = (bits ^ (bits >> 15)) * 0x85ebca6bU;
    bits ^= bits >> 16;
    return (weald_vectors){lanes_float(bits & 1023) * (2.0F / 1023) - 1,
                           lanes_float(bits >> 11 & 1023) * (2.0F / 1023) - 1,
                           lanes_float(bits >> 22) * (2.0F / 1023) - 1};
}

WEALD_KERNEL weald_vectors eddies_at(weald_words key, weald_words passed) {
    weald_floats t = lanes_float(passed & WEALD_EDDY_MASK) * (1.0F / (WEALD_EDDY_MASK + 1));
    weald_vectors last = eddy_numbers(key, passed >> WEALD_EDDY_BITS);
    weald_vectors next = eddy_numbers(key, (passed >> WEALD_EDDY_BITS) + 1);
    return lanes_along(last, lanes_subtract(next, last), t * t * (3 - 2 * t));
}

WEALD_KERNEL weald_floats impulses_under(const weald_bone_block *block, weald_floats load) {
    weald_floats stiffening = 1 + load * (block->compliance + 1 / WEALD_STIFFENING_STRAIN);
    weald_floats own = block->frequency * block->frequency;
    weald_floats most = glm_pow2(WEALD_TWIG_FREQUENCY) / stiffening;
    return block->compliance * lanes_if_less(own, most, own, most) *
           (glm_pow2(2 * GLM_PIf) * WEALD_STEP);
}

WEALD_KERNEL void add_gravity_and_wind(weald_bone_block *block, weald_vectors load,
                                       weald_floats impulse) {
    load.y += WEALD_WEIGHT;
    block->velocity = lanes_along(block->velocity, load, impulse);
}

WEALD_KERNEL void move_and_project(weald_bone_block *block) {
    weald_vectors moved = lanes_along(block->direction, block->velocity, lanes_all(WEALD_STEP));
    block->direction = lanes_scale(moved, 1 / lanes_root(lanes_dot(moved, moved)));
    weald_floats stretching = lanes_dot(block->velocity, block->direction);
    block->velocity = lanes_along(block->velocity, block->direction, -stretching);
}

WEALD_KERNEL void damp_and_restore(weald_bone_block *block, weald_floats impulse) {
    weald_vectors strain =
        lanes_scale(lanes_subtract(block->direction, block->rest), 1 / block->compliance);
    weald_floats stiffening =
        1 + lanes_root(lanes_dot(strain, strain)) * (1 / WEALD_STIFFENING_STRAIN);
    block->velocity =
        lanes_along(lanes_scale(block->velocity, block->damping), strain, -stiffening * impulse);
}

WEALD_KERNEL weald_vectors if_still(weald_floats unrest, weald_vectors then,
                                    weald_vectors otherwise) {
    weald_floats least = lanes_all(glm_pow2(WEALD_STILLNESS));
    return (weald_vectors){lanes_if_less(unrest, least, then.x, otherwise.x),
                           lanes_if_less(unrest, least, then.y, otherwise.y),
                           lanes_if_less(unrest, least, then.z, otherwise.z)};
}

WEALD_KERNEL void come_to_rest(weald_bone_block *block) {
    weald_vectors bend = lanes_subtract(block->direction, block->rest);
    weald_floats unrest = lanes_dot(block->velocity, block->velocity) + lanes_dot(bend, bend);
    block->direction = if_still(unrest, block->rest, block->direction);
    block->velocity = if_still(unrest, (weald_vectors){0}, block->velocity);
}

WEALD_KERNEL weald_vectors propagate(const weald_bone_block *block, weald_vectors load) {
    weald_vectors axis = lanes_cross(block->direction, block->rest);
    weald_vectors swing = lanes_cross(axis, load);
    weald_floats unfolded = 1 + lanes_dot(block->direction, block->rest);
    weald_floats least = lanes_all(WEALD_UNFOLDED);
    return lanes_along(lanes_add(load, swing), lanes_cross(axis, swing),
                       1 / lanes_if_less(least, unfolded, unfolded, least));
}

WEALD_KERNEL weald_vectors loads_on(const weald_bones *bones, const weald_bone_block *block) {
    return (weald_vectors){lanes_gather(bones->loads[0], &block->parent),
                           lanes_gather(bones->loads[1], &block->parent),
                           lanes_gather(bones->loads[2], &block->parent)};
}

/* One block's step is a long chain of results that wait for each other. Taking several blocks
 * through each stage in turn lets the processor overlap their chains. */
enum { OVERLAPPED = 8 };

WEALD_KERNEL void step_blocks(const weald_bones *bones, weald_air air, size_t first, size_t count) {
    weald_bone_block *blocks = &bones->blocks[first];
    weald_vectors loads[OVERLAPPED];
    weald_floats impulses[OVERLAPPED];
    for (size_t i = 0; i < count; i++) {
        weald_vectors eddies = eddies_at(blocks[i].eddy_key, blocks[i].eddies_per_step * air.step);
        weald_floats buffeting = air.turbulence * blocks[i].buffeting;
        loads[i] = loads_on(bones, &blocks[i]);
        impulses[i] = impulses_under(&blocks[i], air.strength + buffeting);
        add_gravity_and_wind(&blocks[i], lanes_along(loads[i], eddies, buffeting), impulses[i]);
    }
    for (size_t i = 0; i < count; i++) {
        move_and_project(&blocks[i]);
    }
    for (size_t i = 0; i < count; i++) {
        damp_and_restore(&blocks[i], impulses[i]);
        come_to_rest(&blocks[i]);
    }
    for (size_t i = 0; i < count; i++) {
        weald_vectors passed = propagate(&blocks[i], loads[i]);
        ((weald_floats *)bones->loads[0])[first + i] = passed.x;
        ((weald_floats *)bones->loads[1])[first + i] = passed.y;
        ((weald_floats *)bones->loads[2])[first + i] = passed.z;
    }
}

WEALD_KERNEL void step(const weald_bones *bones, weald_air air) {
    for (size_t end = bones->block_count, count; end > 0; end -= count) {
        count = end < OVERLAPPED ? end : OVERLAPPED;
        step_blocks(bones, air, end - count, count);
    }
}

static void step_portably(const weald_bones *bones, weald_air air) {
    step(bones, air);
}

WEALD_AVX2 static void step_with_avx2(const weald_bones *bones, weald_air air) {
    step(bones, air);
}

weald_stepper *weald_fastest_stepper(void) {
    return weald_uses_avx2() ? step_with_avx2 : step_portably;
}
