/* Every socket first takes a gap in one column; then all widen, a column at a time, until they meet
 * a neighbour or reach their true width. So any number of branches share a fork fairly. */
#include "tree/meshing/sockets.h"

#include "tree/meshing/forks.h"

#include <string.h>

static const float MARGIN = 0.06F;     /* Bark left beside a gap, as a share of the gap's length. */
static const float MOST_REACH = 0.47F; /* Under half a face, so that two points never cross. */
static const float LEAST_OVERHANG = 0.12F; /* Of a face, past a column, for a socket to cut it. */
static const float SHRINKING_COST =
    1.5F; /* Halving a gap is as bad as moving it this many lengths. */

typedef struct {
    float low, high;
} interval;

/* The uncut part of a column below its gap `index`. */
static interval room_below(const weald_columns *columns, int column, size_t index) {
    const weald_gaps *gaps = &columns->gaps[column];
    return (interval){index > 0 ? gaps->items[index - 1].high : columns->low,
                      index < gaps->count ? gaps->items[index].low : columns->high};
}

static size_t gaps_below(const weald_gaps *gaps, float distance) {
    size_t low = 0, high = gaps->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (gaps->items[middle].low <= distance) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool cut_gap(weald_gaps *gaps, interval cut, weald_socket *socket, weald_error *error) {
    if (!weald_list_reserve(gaps, 1, error)) {
        return false;
    }
    size_t index = gaps_below(gaps, cut.low);
    memmove(&gaps->items[index + 1], &gaps->items[index],
            (gaps->count - index) * sizeof(weald_gap));
    gaps->items[index] = (weald_gap){cut.low, cut.high, socket};
    gaps->count++;
    return true;
}

/* `wish`, moved into `room` and shrunk if it must be. */
static interval fit_into(interval wish, interval room) {
    float length = wish.high - wish.low;
    if (length * (1 + 2 * MARGIN) > room.high - room.low) {
        return (interval){weald_mix(room.low, room.high, 0.2F),
                          weald_mix(room.low, room.high, 0.8F)};
    }
    float low = glm_clamp(wish.low, room.low + MARGIN * length, room.high - (1 + MARGIN) * length);
    return (interval){low, low + length};
}

static float cost_of_change(interval wish, interval fitted) {
    float length = wish.high - wish.low;
    return fabsf(fitted.low + fitted.high - wish.low - wish.high) / 2 +
           SHRINKING_COST * length * (length / glm_max(fitted.high - fitted.low, FLT_MIN) - 1);
}

static int wrapped(const weald_columns *columns, int column) {
    return (column + 2 * columns->count) % columns->count;
}

/* What is known of a socket while it widens. Sides are 0 (before) and 1 (after). */
typedef struct {
    int center;
    float shift;      /* Along the stem, from where its fork wished to be. */
    interval ends[2]; /* Its outermost gaps. */
    int widths[2];    /* The columns cut on each side of the centre. */
} growth;

static bool take_first_gap(weald_socket *socket, growth *grown, weald_columns *columns,
                           weald_error *error) {
    const weald_fork *fork = socket->fork;
    interval wish;
    weald_fork_extent(fork, 0, &wish.low, &wish.high);
    float wished_column = fork->turn * (float)columns->count;
    int nearest = (int)(wished_column + 0.5F);
    int away = wished_column > (float)nearest ? 1 : -1;
    float face = 2 * GLM_PIf * fork->host_radius / (float)columns->count;
    float least = INFINITY;
    interval best = wish;
    for (int tried = 0; tried < columns->count; tried++) {
        int column = nearest + (tried % 2 ? away : -away) * ((tried + 1) / 2);
        float turning = 2 * face * fabsf((float)column - wished_column);
        column = wrapped(columns, column);
        for (size_t i = 0; turning < least && i <= columns->gaps[column].count; i++) {
            interval fitted = fit_into(wish, room_below(columns, column, i));
            float cost = turning + cost_of_change(wish, fitted);
            if (cost < least) {
                least = cost;
                best = fitted;
                grown->center = column;
            }
        }
    }
    grown->shift = (best.low + best.high - wish.low - wish.high) / 2;
    grown->ends[0] = grown->ends[1] = best;
    return cut_gap(&columns->gaps[grown->center], best, socket, error);
}

/* In faces, from its middle to either edge. */
static float half_width(const weald_socket *socket, const weald_columns *columns) {
    return weald_fork_half_angle(socket->fork) * (float)columns->count / (2 * GLM_PIf);
}

/* Cuts the next column on one side, if it is free. Each gap shares some distance with the one
 * beside it, which keeps two sockets from crossing each other within a face. */
static bool widen(weald_socket *socket, growth *grown, int side, weald_columns *columns,
                  weald_error *error) {
    int step = grown->widths[side] + 1;
    int column = wrapped(columns, grown->center + (side ? step : -step));
    interval cut, last = grown->ends[side];
    weald_fork_extent(socket->fork, 2 * GLM_PIf * (float)step / (float)columns->count, &cut.low,
                      &cut.high);
    float length = cut.high - cut.low;
    float shared =
        glm_clamp((cut.low + cut.high) / 2 + grown->shift, weald_mix(last.low, last.high, 0.1F),
                  weald_mix(last.low, last.high, 0.9F));
    interval room = room_below(columns, column, gaps_below(&columns->gaps[column], shared));
    float margin = MARGIN * length;
    cut.low = glm_max(glm_min(cut.low + grown->shift, shared - margin), room.low + margin);
    cut.high = glm_min(glm_max(cut.high + grown->shift, shared + margin), room.high - margin);
    if (cut.low >= shared || cut.high <= shared || cut.high - cut.low < length / 4) {
        return true;
    }
    grown->ends[side] = cut;
    grown->widths[side] = step;
    return cut_gap(&columns->gaps[column], cut, socket, error);
}

static bool widen_all(weald_socket *const *sockets, growth *growths, size_t count,
                      weald_columns *columns, weald_error *error) {
    for (int step = 1; 4 * step < columns->count; step++) {
        for (size_t i = 0; i < 2 * count; i++) {
            growth *grown = &growths[i / 2];
            int side = (int)(i % 2);
            if (grown->widths[side] == step - 1 &&
                half_width(sockets[i / 2], columns) > (float)step + LEAST_OVERHANG &&
                !widen(sockets[i / 2], grown, side, columns, error)) {
                return false;
            }
        }
    }
    return true;
}

bool weald_sockets_place(weald_socket *const *sockets, size_t count, weald_columns *columns,
                         weald_error *error) {
    if (count == 0) {
        return true;
    }
    growth *growths = weald_allocate(count, sizeof *growths, error);
    bool placed = growths != NULL;
    for (size_t i = 0; placed && i < count; i++) {
        placed = take_first_gap(sockets[i], &growths[i], columns, error);
    }
    placed = placed && widen_all(sockets, growths, count, columns, error);
    for (size_t i = 0; placed && i < count; i++) {
        const int *widths = growths[i].widths;
        sockets[i]->first_column = wrapped(columns, growths[i].center - widths[0]);
        sockets[i]->column_count = widths[0] + 1 + widths[1];
        for (int side = 0; side < 2; side++) {
            float overhang = half_width(sockets[i], columns) - (float)widths[side];
            sockets[i]->reach[side] = glm_min(overhang, MOST_REACH);
        }
    }
    free(growths);
    return placed;
}
