/* Why a camera shows nothing of the terrain. */
#pragma once

#include "lod/landscape.h"

/* Notes a camera that is under the ground, looks away from the terrain, or is too far to see it. */
void note_empty_view(const weald_landscape *landscape, const weald_view *view,
                     const weald_context *context);
