/* One sixtieth of a second for a tree's bones: the step of the course (IFT3355, TP3, section 3.3),
 * with the changes that make it a tree's.
 *
 * - The wood is grown to bear its own weight, so gravity counts only as far as a bone has tilted.
 * - The restoring velocity has a linear part beside the angle squared, or small bends would stay.
 * - It goes by the tree's proportions (physics/springs.c), and not by the radius in units.
 * - The damping of 0.7 a step suits a twig, and would hold a trunk as if in treacle. Slower wood
 *   takes the same step on a slower clock, so all of it swings about as often before it rests.
 * - A bone feels the load that its parent passed on one step ago, so all can step at once.
 *
 * A bone is a unit vector in the axes of its parent, which therefore carries it without any lag. */
#pragma once

#include "core/maths.h"

#include <stdint.h>

enum { WEALD_STEPS_PER_SECOND = 60, WEALD_LANES = 8 };

static const float WEALD_STEP = 1.0F / WEALD_STEPS_PER_SECOND; /* Seconds. */
static const float WEALD_TWIG_FREQUENCY = 6;                   /* Hertz; nothing swings faster. */
static const float WEALD_WEIGHT = 1;                           /* As a load; see physics/drag.h. */
static const float WEALD_STILLNESS = 1e-5F; /* Radians, and radians a second: as good as at rest. */
static const float WEALD_UNFOLDED = 1e-3F;  /* The least 1 + cosine of a bend, to divide by. */

/* Eddies are counted in 16.16 fixed point, and the count wraps round. */
enum { WEALD_EDDY_BITS = 16, WEALD_EDDY_MASK = (1 << WEALD_EDDY_BITS) - 1 };

/* A number for each of eight bones. Arithmetic acts on each lane, and [] picks one. */
typedef float weald_floats __attribute__((vector_size(4 * WEALD_LANES), aligned(4)));
typedef uint32_t weald_words __attribute__((vector_size(4 * WEALD_LANES), aligned(4)));

typedef struct {
    weald_floats x, y, z;
} weald_vectors;

/* Bone n of a rig is lane n % 8 of block n / 8. */
typedef struct {
    weald_words parent;
    weald_vectors rest;      /* Its designed direction. */
    weald_floats compliance; /* Radians for each unit of strain. */
    weald_floats frequency;  /* Hertz, in calm air. */
    weald_floats damping, buffeting;
    weald_words eddy_key, eddies_per_step;

    weald_vectors direction, velocity;
} weald_bone_block;

typedef struct {
    size_t block_count;
    weald_bone_block *blocks;
    /* For each bone, by coordinate: weight and wind in its own axes, as its children feel them. The
     * caller sets the ground's before each step. */
    float *loads[3];
} weald_bones;

/* The air at one step. */
typedef struct {
    uint32_t step;
    float strength;   /* Of the wind's load. */
    float turbulence; /* The load of its eddies. */
} weald_air;

/* All steppers give the same bits. */
typedef void weald_stepper(const weald_bones *bones, weald_air air);

/* One bone at a time: the reference for tests and benchmarks. */
weald_stepper weald_step_plainly;

/* The one that takes eight bones at a time, with the best instructions at hand. */
weald_stepper *weald_fastest_stepper(void);

static inline vec3s weald_lane(const weald_vectors *vectors, size_t lane) {
    return weald_vec3(vectors->x[lane], vectors->y[lane], vectors->z[lane]);
}

static inline void weald_set_lane(weald_vectors *vectors, size_t lane, vec3s vector) {
    vectors->x[lane] = vector.x;
    vectors->y[lane] = vector.y;
    vectors->z[lane] = vector.z;
}

static inline void weald_set_load(const weald_bones *bones, size_t bone, vec3s load) {
    for (int axis = 0; axis < 3; axis++) {
        bones->loads[axis][bone] = load.raw[axis];
    }
}
