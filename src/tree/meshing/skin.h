/* The bones that move each part of a stem, blended across its joints. */
#pragma once

#include "tree/meshing/stems.h"

/* From `low` to `high` along the stem, one bone hands over to the next. */
typedef struct {
    float low, high;
    uint16_t from, to;
} weald_joint;

typedef struct {
    weald_vertex anchor; /* The stem moves as this does, up to its first joint. */
    WEALD_LIST(weald_joint) joints;
} weald_skin;

/* Replaces `skin` with the stem's, whose first ring is at `start` along it and held by `anchor`. */
bool weald_skin_build(const weald_bark_plan *plan, const weald_stem *stem,
                      const weald_vertex *anchor, float start, weald_skin *skin,
                      weald_error *error);

/* Sets the bones and blend of a vertex at `distance` along the stem. */
void weald_skin_bind(const weald_skin *skin, float distance, weald_vertex *vertex);
