/* Branch collisions (the course's section 5 c). Segments are placed from the heaviest to the
 * lightest, each tested as a capsule against those already placed, which a grid keeps at hand. */
#include "tree/avoid.h"

#include "tree/pipe.h"

enum {
    GRID_SIDE_LIMIT = 40, /* Cells. */
    BEND_LIMIT = 4,       /* Attempts, after which the branch is pruned. */
    WORK_LIMIT = 50000000 /* Pairs of segments tested. */
};

static const float BEND_STEP = 0.25F; /* Radians an attempt. */

typedef struct {
    int low[3], high[3];
} voxel_range;

typedef struct {
    int32_t segment;
    int32_t next; /* The cell's next entry, or 0. */
} voxel_entry;

typedef struct {
    weald_segment placed;
    vec3s middle;
    float reach;    /* Of a sphere about the middle that holds it and half the clearance. */
    versors turn;   /* From where the turtle drew it. */
    int32_t number; /* In the end; -1 if it is pruned. */
    size_t last_test;
} branch;

typedef struct {
    const weald_settings *settings;
    branch *branches;
    vec3s corner;
    float cell_size;
    int sides[3];
    int32_t *cells; /* Each one's first entry, or 0. */
    WEALD_LIST(voxel_entry) entries;
    size_t tests, work;
} crown;

/* ---- Geometry ---- */

/* From the nearest point of `b` to the nearest point of `a` (Ericson 2005, section 5.1.9). */
static vec3s gap_between(const weald_segment *a, const weald_segment *b) {
    vec3s u = glms_vec3_sub(a->p1, a->p0);
    vec3s v = glms_vec3_sub(b->p1, b->p0);
    vec3s w = glms_vec3_sub(a->p0, b->p0);
    float uu = glm_max(glms_vec3_dot(u, u), FLT_MIN);
    float vv = glm_max(glms_vec3_dot(v, v), FLT_MIN);
    float uv = glms_vec3_dot(u, v);
    float uw = glms_vec3_dot(u, w);
    float vw = glms_vec3_dot(v, w);
    float determinant = uu * vv - uv * uv;
    float s = determinant > 0 ? glm_clamp_zo((uv * vw - uw * vv) / determinant) : 0;
    float t = glm_clamp_zo((uv * s + vw) / vv);
    s = glm_clamp_zo((uv * t - uw) / uu);
    return weald_along(weald_along(w, u, s), v, -t);
}

/* Whether `own` comes too near to `other`, and nearer than it starts. That spares the parent, the
 * siblings and whatever else a branch has to grow out of. */
static bool runs_into(const weald_segment *own, const weald_segment *other, float clearance,
                      vec3s *away) {
    const float tolerance = 0.98F;
    float allowed = own->r0 + other->r0 + clearance;
    *away = gap_between(own, other);
    float distance2 = glms_vec3_norm2(*away);
    if (distance2 >= allowed * allowed) {
        return false;
    }
    vec3s start = glms_vec3_sub(own->p0, weald_segment_nearest(other, own->p0));
    if (distance2 < 1e-6F * allowed * allowed) {
        /* Their axes cross, as in a flat plant: the way out is over the top. */
        *away =
            glms_vec3_cross(glms_vec3_sub(own->p1, own->p0), glms_vec3_sub(other->p1, other->p0));
    }
    return distance2 < tolerance * glms_vec3_norm2(start) - 1e-6F * allowed * allowed;
}

/* ---- The grid ---- */

static bool create_grid(crown *self, const weald_skeleton *skeleton, weald_error *error) {
    vec3s corners[2];
    weald_skeleton_bounds(skeleton, corners);
    vec3s size = glms_vec3_sub(corners[1], corners[0]);
    float sum = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *segment = &skeleton->segments.items[i];
        sum += glms_vec3_distance(segment->p0, segment->p1) + 2 * segment->r0;
    }
    float usual = sum / (float)skeleton->segments.count + self->settings->clearance;
    self->corner = corners[0];
    self->cell_size = glm_max(usual, glms_vec3_max(size) / GRID_SIDE_LIMIT);
    size_t count = 1;
    for (int axis = 0; axis < 3; axis++) {
        self->sides[axis] = 1 + (int)(size.raw[axis] / self->cell_size);
        count *= self->sides[axis];
    }
    self->cells = weald_allocate(count, sizeof *self->cells, error);
    return self->cells && weald_list_push(&self->entries, (voxel_entry){0}, error);
}

static int cell_along(const crown *self, int axis, float coordinate) {
    float cell = (coordinate - self->corner.raw[axis]) / self->cell_size;
    return (int)glm_clamp(cell, 0, (float)self->sides[axis] - 1);
}

static voxel_range cells_around(const crown *self, const weald_segment *segment) {
    float margin = segment->r0 + self->settings->clearance / 2;
    voxel_range range;
    for (int axis = 0; axis < 3; axis++) {
        float from = segment->p0.raw[axis];
        float to = segment->p1.raw[axis];
        range.low[axis] = cell_along(self, axis, glm_min(from, to) - margin);
        range.high[axis] = cell_along(self, axis, glm_max(from, to) + margin);
    }
    return range;
}

static int32_t *cell_at(const crown *self, int x, int y, int z) {
    return &self->cells[(z * self->sides[1] + y) * self->sides[0] + x];
}

static bool occupy(crown *self, int32_t index, weald_error *error) {
    voxel_range range = cells_around(self, &self->branches[index].placed);
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            for (int x = range.low[0]; x <= range.high[0]; x++) {
                int32_t *cell = cell_at(self, x, y, z);
                if (!weald_list_push(&self->entries, ((voxel_entry){index, *cell}), error)) {
                    return false;
                }
                *cell = (int32_t)self->entries.count - 1;
            }
        }
    }
    return true;
}

static bool collides_in_cell(crown *self, const branch *own, int32_t next, vec3s *away) {
    for (; next; next = self->entries.items[next].next, self->work++) {
        branch *other = &self->branches[self->entries.items[next].segment];
        float reach = own->reach + other->reach;
        if (other->last_test != self->tests &&
            glms_vec3_distance2(own->middle, other->middle) < reach * reach &&
            runs_into(&own->placed, &other->placed, self->settings->clearance, away)) {
            return true;
        }
        other->last_test = self->tests;
    }
    return false;
}

/* If so, `away` points from the obstacle. */
static bool collides(crown *self, const branch *own, vec3s *away) {
    const weald_segment *segment = &own->placed;
    self->tests++;
    voxel_range range = cells_around(self, segment);
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            for (int x = range.low[0]; x <= range.high[0]; x++) {
                if (collides_in_cell(self, own, *cell_at(self, x, y, z), away)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* ---- Placing ---- */

/* Finds the segment a free direction, starting from its parent's turn. False if there is none. */
static bool find_room(crown *self, const weald_segment *drawn, branch *own) {
    vec3s span = glms_vec3_sub(drawn->p1, drawn->p0);
    own->placed = *drawn;
    own->turn = glms_quat_identity();
    if (drawn->parent >= 0) {
        const branch *parent = &self->branches[drawn->parent];
        if (parent->number < 0) {
            return false;
        }
        own->placed.p0 = parent->placed.p1;
        /* Half of a bend is undone at each node, so a limb steps aside and resumes its course. */
        own->turn = glms_quat_normalize(glms_quat_add(parent->turn, own->turn));
    }
    own->reach = glms_vec3_norm(span) / 2 + drawn->r0 + self->settings->clearance / 2;
    int attempts = self->settings->avoid == WEALD_AVOID_BEND ? BEND_LIMIT : 0;
    for (;; attempts--) {
        vec3s turned = glms_quat_rotatev(own->turn, span);
        own->placed.p1 = glms_vec3_add(own->placed.p0, turned);
        own->middle = weald_along(own->placed.p0, turned, 0.5F);
        /* The heaviest segment always stays, so that there is a plant. */
        if (self->entries.count > 1 && own->placed.p1.y < glm_min(own->placed.p0.y, 0)) {
            return false;
        }
        vec3s away;
        if (!collides(self, own, &away)) {
            return true;
        }
        vec3s axis = glms_vec3_cross(glms_vec3_normalize(turned), glms_vec3_normalize(away));
        if (attempts == 0 || glms_vec3_norm2(axis) < 1e-6F) {
            return false;
        }
        own->turn = glms_quat_normalize(glms_quat_mul(glms_quatv(BEND_STEP, axis), own->turn));
    }
}

typedef struct {
    float load;
    int32_t segment;
} rank;

/* A parent carries at least its child's load and has a lower number, so it comes first. */
static int heavier_first(const void *first, const void *second) {
    const rank *a = first;
    const rank *b = second;
    return a->load != b->load ? (a->load > b->load ? -1 : 1) : a->segment - b->segment;
}

static rank *rank_segments(const weald_skeleton *skeleton, weald_error *error) {
    size_t count = skeleton->segments.count;
    float *loads = weald_pipe_loads(skeleton, error);
    rank *ranks = loads ? weald_allocate(count, sizeof *ranks, error) : NULL;
    if (ranks) {
        for (size_t i = 0; i < count; i++) {
            ranks[i] = (rank){loads[i], (int32_t)i};
        }
        qsort(ranks, count, sizeof *ranks, heavier_first);
    }
    free(loads);
    return ranks;
}

static bool place_all(crown *self, const weald_skeleton *skeleton, const rank *ranks,
                      weald_error *error) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        int32_t index = ranks[i].segment;
        branch *own = &self->branches[index];
        own->number = find_room(self, &skeleton->segments.items[index], own) ? index : -1;
        if (own->number >= 0 && !occupy(self, index, error)) {
            return false;
        }
        if (self->work + self->entries.count > WORK_LIMIT) {
            return weald_fail(error, WEALD_ERROR_LIMIT,
                              "avoiding collisions passes the limit of %d tests; use fewer steps, "
                              "a smaller radius or clearance, or 'avoid = none'",
                              WORK_LIMIT);
        }
    }
    return true;
}

static void number_survivors(branch *branches, size_t count) {
    int32_t survivors = 0;
    for (size_t i = 0; i < count; i++) {
        branches[i].number = branches[i].number < 0 ? -1 : survivors++;
    }
}

/* Leaves turn with their wood. One that would enter the ground is stunted, or else falls. */
static void carry_leaves(weald_skeleton *skeleton, const branch *branches) {
    size_t kept = 0;
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf drawn = skeleton->leaves.items[i];
        const branch *bearer = &branches[drawn.segment];
        mat3s turn = glms_quat_mat3(bearer->turn);
        vec3s offset = glms_vec3_sub(drawn.position, skeleton->segments.items[drawn.segment].p1);
        weald_leaf leaf = {bearer->number,
                           glms_vec3_add(bearer->placed.p1, glms_mat3_mulv(turn, offset)),
                           glms_mat3_mulv(turn, drawn.direction),
                           glms_mat3_mulv(turn, drawn.normal), drawn.length};
        if (leaf.position.y + leaf.length * leaf.direction.y < 0) {
            leaf.length = leaf.position.y > 0 ? leaf.position.y / -leaf.direction.y : 0;
        }
        if (bearer->number >= 0 && leaf.length > drawn.length / 2) {
            skeleton->leaves.items[kept++] = leaf;
        }
    }
    skeleton->leaves.count = kept;
}

static void keep_survivors(weald_skeleton *skeleton, const branch *branches) {
    size_t kept = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        if (branches[i].number >= 0) {
            weald_segment segment = branches[i].placed;
            segment.parent = segment.parent < 0 ? -1 : branches[segment.parent].number;
            skeleton->segments.items[kept++] = segment;
        }
    }
    skeleton->segments.count = kept;
}

bool weald_skeleton_avoid(weald_skeleton *skeleton, const weald_settings *settings,
                          weald_error *error) {
    size_t count = skeleton->segments.count;
    crown self = {.settings = settings, .branches = weald_allocate(count, sizeof(branch), error)};
    rank *ranks = self.branches ? rank_segments(skeleton, error) : NULL;
    bool placed =
        ranks && create_grid(&self, skeleton, error) && place_all(&self, skeleton, ranks, error);
    if (placed) {
        number_survivors(self.branches, count);
        carry_leaves(skeleton, self.branches);
        keep_survivors(skeleton, self.branches);
    }
    free(ranks);
    free(self.branches);
    free(self.cells);
    free(self.entries.items);
    return placed;
}
