/* Finding the nearest river. Reaches are listed in square bins, and each bin knows how far off the
 * nearest listed one is, so most places are answered by one byte. */
#include "terrain/rivers.h"

static const double LEAST_BIN_SIZE = 8; /* Metres. */

static int bin_of(const weald_rivers *rivers, float metres, int count) {
    return (int)glm_clamp(metres / rivers->bin_size, 0, (float)(count - 1));
}

static size_t bin_at(const weald_rivers *rivers, int column, int row) {
    return (size_t)row * rivers->columns + column;
}

/* Counts a reach in each bin that its water may touch; once there is room, lists it there. */
static void enter_reach(weald_rivers *rivers, uint32_t index) {
    const weald_reach *reach = &rivers->reaches.items[index];
    float margin = glm_max(reach->from_width, reach->to_width) / 2;
    vec2s low = glms_vec2_subs(glms_vec2_minv(reach->from, reach->to), margin);
    vec2s high = glms_vec2_adds(glms_vec2_maxv(reach->from, reach->to), margin);
    for (int row = bin_of(rivers, low.y, rivers->rows); row <= bin_of(rivers, high.y, rivers->rows);
         row++) {
        for (int column = bin_of(rivers, low.x, rivers->columns);
             column <= bin_of(rivers, high.x, rivers->columns); column++) {
            uint32_t *start = &rivers->starts[bin_at(rivers, column, row)];
            if (rivers->members) {
                rivers->members[--*start] = index;
            } else {
                ++*start;
            }
        }
    }
}

static void enter_reaches(weald_rivers *rivers) {
    for (uint32_t index = 0; index < rivers->reaches.count; index++) {
        enter_reach(rivers, index);
    }
}

/* One of the two passes of a chessboard distance transform; `way` is 1 or -1. */
static void spread_clearance(weald_rivers *rivers, int way) {
    int last = rivers->columns - 1;
    for (int step = 0; step < rivers->rows; step++) {
        int row = way > 0 ? step : rivers->rows - 1 - step;
        uint8_t *here = &rivers->clearance[bin_at(rivers, 0, row)];
        const uint8_t *behind = &rivers->clearance[bin_at(rivers, 0, step > 0 ? row - way : row)];
        int beside = UINT8_MAX;
        for (int column = way > 0 ? 0 : last; column >= 0 && column <= last; column += way) {
            int corner =
                weald_min(behind[weald_max(column - 1, 0)], behind[weald_min(column + 1, last)]);
            int least = weald_min(here[column], weald_min(behind[column], corner) + 1);
            beside = here[column] = (uint8_t)weald_min(least, beside + 1);
        }
    }
}

bool weald_rivers_index(weald_rivers *rivers, const weald_grid *terrain, weald_error *error) {
    weald_region extent = weald_grid_region(terrain);
    rivers->bin_size = (float)fmax(LEAST_BIN_SIZE, 1.5 * fmax(terrain->dx, terrain->dy));
    rivers->columns = (int)ceil(extent.x1 / rivers->bin_size);
    rivers->rows = (int)ceil(extent.y1 / rivers->bin_size);
    size_t bins = (size_t)rivers->columns * rivers->rows;
    rivers->starts = weald_allocate_dense(bins + 1, sizeof(uint32_t), error);
    rivers->clearance = weald_allocate_dense(bins, 1, error);
    if (!rivers->starts || !rivers->clearance) {
        return false;
    }
    enter_reaches(rivers);
    for (size_t bin = 0; bin < bins; bin++) {
        rivers->clearance[bin] = rivers->starts[bin] ? 0 : UINT8_MAX;
    }
    for (size_t bin = 0; bin < bins; bin++) {
        rivers->starts[bin + 1] += rivers->starts[bin];
    }
    rivers->members = weald_allocate(rivers->starts[bins], sizeof(uint32_t), error);
    if (!rivers->members) {
        return false;
    }
    enter_reaches(rivers);
    spread_clearance(rivers, 1);
    spread_clearance(rivers, -1);
    return true;
}

void weald_rivers_free(weald_rivers *rivers) {
    if (rivers) {
        free(rivers->reaches.items);
        free(rivers->starts);
        free(rivers->members);
        free(rivers->clearance);
        free(rivers);
    }
}

/* Metres from a coordinate to the span of a bin. The outer bins have no outer side. */
static float gap_to_bin(const weald_rivers *rivers, float metres, int bin, int own_bin) {
    float side = (float)(bin + (bin < own_bin)) * rivers->bin_size;
    return bin == own_bin ? 0 : fabsf(metres - side);
}

typedef struct {
    vec2s place;
    int column, row;
    weald_river_bank nearest; /* Its width is 0 until a bank is found. */
} bank_search;

static void search_bin(const weald_rivers *rivers, int column, int row, bank_search *self) {
    size_t bin = bin_at(rivers, column, row);
    if (rivers->clearance[bin] > 0) {
        return;
    }
    vec2s gap = {{gap_to_bin(rivers, self->place.x, column, self->column),
                  gap_to_bin(rivers, self->place.y, row, self->row)}};
    if (glms_vec2_norm(gap) > glm_max(self->nearest.distance, 0)) {
        return;
    }
    for (uint32_t i = rivers->starts[bin]; i < rivers->starts[bin + 1]; i++) {
        weald_river_bank bank =
            weald_bank_of(&rivers->reaches.items[rivers->members[i]], self->place.x, self->place.y);
        self->nearest = bank.distance <= self->nearest.distance ? bank : self->nearest;
    }
}

static void search_ring(const weald_rivers *rivers, int ring, bank_search *self) {
    int last_row = weald_min(self->row + ring, rivers->rows - 1);
    for (int row = weald_max(self->row - ring, 0); row <= last_row; row++) {
        int step = abs(row - self->row) == ring ? 1 : 2 * ring;
        for (int column = self->column - ring; column <= self->column + ring; column += step) {
            if (column >= 0 && column < rivers->columns) {
                search_bin(rivers, column, row, self);
            }
        }
    }
}

weald_river_bank weald_nearest_river(const weald_maps *maps, double x, double y, float reach) {
    const weald_river_bank none = {INFINITY, 0};
    const weald_rivers *rivers = maps->rivers;
    if (!rivers || rivers->reaches.count == 0) {
        return none;
    }
    bank_search self = {{{(float)x, (float)y}},
                        bin_of(rivers, (float)x, rivers->columns),
                        bin_of(rivers, (float)y, rivers->rows),
                        {reach, 0}};
    int rings = weald_max(rivers->columns, rivers->rows);
    for (int ring = rivers->clearance[bin_at(rivers, self.column, self.row)]; ring < rings;
         ring++) {
        if (ring > 0 && (float)(ring - 1) * rivers->bin_size >= self.nearest.distance) {
            break;
        }
        search_ring(rivers, ring, &self);
    }
    return self.nearest.width > 0 ? self.nearest : none;
}
