/* A hierarchical spatial hash (Ericson, Real-Time Collision Detection, 7.2). Each level's cells are
 * twice as wide as the last's, and an edit is listed at the level where it touches only a few. */
#include "forest/edit_index.h"

#include "core/maths.h"
#include "core/random.h"
#include "forest/edit_shape.h"

static const double FINEST_CELL = 4; /* Metres. */

typedef struct {
    int level;
    int west, south, east, north; /* All included. */
} cell_range;

static double cell_side(int level) {
    return FINEST_CELL * (1 << level);
}

static cell_range cells_over(weald_region region, int level) {
    double scale = 1 / cell_side(level);
    return (cell_range){level, weald_floor(region.x0 * scale), weald_floor(region.y0 * scale),
                        weald_floor(region.x1 * scale), weald_floor(region.y1 * scale)};
}

static size_t bucket_of(const weald_edit_index *self, int level, int column, int row) {
    return weald_hash_cell(level, column, row) & (self->bucket_count - 1);
}

static bool holds(const weald_edit_index *self, size_t edit) {
    return (self->edits[edit].kind == WEALD_EDIT_PLANT) == self->of_plantings;
}

/* ---- Making it ---- */

/* A long stroke is cut into more cells where there are few edits to share the room. */
static cell_range cells_of(const weald_edit_index *self, const weald_edit *edit) {
    const double cells_in_all = 4e6;
    double most_across = fmin(sqrt(cells_in_all / (double)self->count), 64);
    weald_region own = weald_edit_bounds(edit);
    double side =
        fmax(2 * weald_edit_reach(edit), fmax(own.x1 - own.x0, own.y1 - own.y0) / most_across);
    int level = 0;
    while (cell_side(level) < side) {
        level++;
    }
    return cells_over(own, level);
}

/* Counts an edit in each cell that it touches, or lists it there once there is room. */
static void enter(weald_edit_index *self, size_t number) {
    const weald_edit *edit = &self->edits[number];
    cell_range cells = cells_of(self, edit);
    double side = cell_side(cells.level);
    bool is_long = cells.east - cells.west > 1 || cells.north - cells.south > 1;
    self->levels |= 1U << cells.level;
    for (int row = cells.south; row <= cells.north; row++) {
        for (int column = cells.west; column <= cells.east; column++) {
            weald_region cell = {column * side, row * side, (column + 1) * side, (row + 1) * side};
            if (is_long && !weald_edit_is_near(edit, cell)) {
                continue;
            }
            uint32_t *start = &self->starts[bucket_of(self, cells.level, column, row)];
            if (self->entries) {
                self->entries[--*start] = (uint32_t)number;
            } else {
                ++*start;
            }
        }
    }
}

bool weald_edit_index_create(weald_edit_index *index, const weald_edit *edits, size_t count,
                             bool of_plantings, weald_error *error) {
    const size_t fewest_buckets = 1 << 14;
    *index = (weald_edit_index){edits, count, of_plantings,
                                .bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY},
                                .bucket_count = count > 0 ? fewest_buckets : 1};
    while (index->bucket_count < count) {
        index->bucket_count *= 2;
    }
    index->starts = weald_allocate(index->bucket_count + 1, sizeof *index->starts, error);
    if (!index->starts) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (holds(index, i)) {
            weald_region all = index->bounds, own = weald_edit_bounds(&edits[i]);
            index->bounds = (weald_region){fmin(all.x0, own.x0), fmin(all.y0, own.y0),
                                           fmax(all.x1, own.x1), fmax(all.y1, own.y1)};
            enter(index, i);
        }
    }
    for (size_t bucket = 1; bucket <= index->bucket_count; bucket++) {
        index->starts[bucket] += index->starts[bucket - 1];
    }
    index->entries = weald_allocate(index->starts[index->bucket_count], sizeof(uint32_t), error);
    for (size_t i = count; i > 0 && index->entries; i--) {
        if (holds(index, i - 1)) {
            enter(index, i - 1);
        }
    }
    return index->entries != NULL;
}

void weald_edit_index_free(weald_edit_index *index) {
    free(index->starts);
    free(index->entries);
}

/* ---- Searching it ---- */

static const uint32_t *bucket_end(const weald_edit_index *self, size_t bucket) {
    return self->entries + self->starts[bucket + 1];
}

/* A bucket's first entry that is not before the edit `first`. */
static const uint32_t *bucket_from(const weald_edit_index *self, size_t bucket, size_t first) {
    const uint32_t *low = self->entries + self->starts[bucket];
    for (const uint32_t *high = bucket_end(self, bucket); first > 0 && low < high;) {
        const uint32_t *middle = low + (high - low) / 2;
        if (*middle < first) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

typedef struct {
    const weald_edit_index *index;
    weald_region region;
    size_t first;
    weald_edit_test *test;
    void *user;
} search;

static bool passes(const search *job, size_t edit) {
    return weald_edit_is_near(&job->index->edits[edit], job->region) && job->test(job->user, edit);
}

static bool any_in_cells(const search *job, cell_range cells) {
    for (int row = cells.south; row <= cells.north; row++) {
        for (int column = cells.west; column <= cells.east; column++) {
            size_t bucket = bucket_of(job->index, cells.level, column, row);
            for (const uint32_t *entry = bucket_from(job->index, bucket, job->first);
                 entry < bucket_end(job->index, bucket); entry++) {
                if (passes(job, *entry)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool any_at_all(const search *job) {
    for (size_t edit = job->first; edit < job->index->count; edit++) {
        if (holds(job->index, edit) && passes(job, edit)) {
            return true;
        }
    }
    return false;
}

bool weald_edit_index_any(const weald_edit_index *index, weald_region region, size_t first,
                          weald_edit_test *test, void *user) {
    weald_region all = index->bounds;
    weald_region shared = {fmax(region.x0, all.x0), fmax(region.y0, all.y0),
                           fmin(region.x1, all.x1), fmin(region.y1, all.y1)};
    if (!(shared.x0 <= shared.x1 && shared.y0 <= shared.y1)) {
        return false;
    }
    search job = {index, region, first, test, user};
    for (int level = 0; index->levels >> level; level++) {
        if (!(index->levels >> level & 1)) {
            continue;
        }
        cell_range cells = cells_over(shared, level);
        if ((cells.east - cells.west + 1.0) * (cells.north - cells.south + 1.0) >
            (double)index->count) {
            return any_at_all(&job);
        }
        if (any_in_cells(&job, cells)) {
            return true;
        }
    }
    return false;
}

void weald_edit_cursor_start(weald_edit_cursor *cursor, const weald_edit_index *index, size_t first,
                             double x, double y) {
    weald_region all = index->bounds;
    bool is_within = x >= all.x0 && x <= all.x1 && y >= all.y0 && y <= all.y1;
    cursor->count = 0;
    for (int level = 0; is_within && index->levels >> level; level++) {
        if (index->levels >> level & 1) {
            cell_range cell = cells_over((weald_region){x, y, x, y}, level);
            size_t bucket = bucket_of(index, level, cell.west, cell.south);
            cursor->buckets[cursor->count].next = bucket_from(index, bucket, first);
            cursor->buckets[cursor->count++].end = bucket_end(index, bucket);
        }
    }
}

bool weald_edit_cursor_next(weald_edit_cursor *cursor, size_t *edit) {
    const uint32_t **earliest = NULL;
    for (int i = 0; i < cursor->count; i++) {
        const uint32_t **next = &cursor->buckets[i].next;
        if (*next < cursor->buckets[i].end && (!earliest || **next < **earliest)) {
            earliest = next;
        }
    }
    if (earliest) {
        *edit = *(*earliest)++;
    }
    return earliest != NULL;
}
