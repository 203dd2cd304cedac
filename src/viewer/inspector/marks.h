/* The lines that the inspector draws over the scene that `frame` shows. */
#pragma once

#include "graph/graph.h"

/* `box` is in the axes of the node at `address`. */
void inspector_mark_box(const weald_frame *frame, const weald_address *address,
                        const weald_box *box);

/* The eye and the frustum of another frame. */
void inspector_mark_camera(const weald_frame *frame, const weald_frame *other);
