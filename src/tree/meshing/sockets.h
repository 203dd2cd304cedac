/* The holes in a stem's bark to which its branches are welded.
 *
 * Unrolled, a piece of stem is a set of columns, the edges that run along it. A socket cuts a gap
 * in one or more neighbouring columns, and ends in a point within the face on either side. */
#pragma once

#include "tree/meshing/stems.h"

enum { WEALD_MOST_RIM = WEALD_MOST_SIDES + 4 };

typedef struct {
    const weald_fork *fork;
    int first_column, column_count;
    float reach[2]; /* Of its points, before and after its columns, as shares of a face. */
    /* Its vertices, anticlockwise from outside: the gaps' low ends, the point after, their high
     * ends, and the point before. */
    uint32_t rim[WEALD_MOST_RIM];
} weald_socket;

static inline int weald_rim_count(const weald_socket *socket) {
    return 2 * socket->column_count + 2;
}

typedef struct {
    float low, high; /* Distances along the stem. */
    weald_socket *socket;
} weald_gap;

typedef WEALD_LIST(weald_gap) weald_gaps; /* In order, and apart. */

typedef struct {
    int count;
    float low, high; /* Every gap lies strictly between these. */
    weald_gaps gaps[WEALD_MOST_SIDES];
} weald_columns;

/* Cuts the gaps of `count` sockets, whose forks are set, in columns that have none yet. Where there
 * is too little room, earlier sockets keep their place and later ones shift or shrink. */
bool weald_sockets_place(weald_socket *const *sockets, size_t count, weald_columns *columns,
                         weald_error *error);
