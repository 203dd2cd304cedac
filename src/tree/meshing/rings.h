/* How many rings a stem has, how many sides a ring has, and the shape of a trunk's foot. */
#pragma once

#include "tree/meshing/stems.h"

/* Replaces `sections` with those of the stem's limb, close enough together to choose its rings
 * from, from below the ground or its fork to a point that rounds its tip. */
bool weald_rings_sample(const weald_bark_plan *plan, const weald_stem *stem,
                        weald_sections *sections, weald_error *error);

/* Marks the stations that the stem needs as rings. */
void weald_rings_choose(weald_bark_plan *plan, const weald_stem *stem);

int weald_ring_sides(const weald_bark_plan *plan, const weald_stem *stem, float radius);

/* The height of the buttresses at `section` of the stem, as a share of its radius. */
float weald_buttress_height(const weald_bark_plan *plan, const weald_stem *stem,
                            const weald_section *section);
