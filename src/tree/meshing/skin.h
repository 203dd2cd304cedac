/* The bones that move each part of a stem, blended across its joints. */
#pragma once

#include "tree/meshing/stems.h"

/* From `low` to `high` along the stem, one bone hands over to the next. */
typedef struct {
    float low, high;
    uint16_t from, to;
} weald_joint;

typedef WEALD_LIST(weald_joint) weald_skin;

/* Replaces `skin` with the stem's, which starts on the bone `bearer`. */
bool weald_skin_build(const weald_bark_plan *plan, const weald_stem *stem, uint16_t bearer,
                      weald_skin *skin, weald_error *error);

/* Sets the bones and blend of a vertex at `distance` along the stem. */
void weald_skin_bind(const weald_skin *skin, float distance, weald_vertex *vertex);
