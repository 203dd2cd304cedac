/* The named cameras. */
#pragma once

#include "lod/landscape.h"

typedef enum {
    WEALD_VIEW_TOP,      /* Straight down, north up. */
    WEALD_VIEW_OVERVIEW, /* From the south-south-west. */
    WEALD_VIEW_RIDGE,    /* From high ground, over the forest. */
    WEALD_VIEW_GROUND,   /* At eye height among trees. */
    WEALD_VIEW_COUNT,
} weald_viewpoint;

static const double WEALD_EYE_HEIGHT = 1.7; /* Metres. */

/* Places `view`, whose size and field are set, for the region whose trees are shown. */
bool weald_viewpoint_find(weald_view *view, weald_viewpoint viewpoint,
                          const weald_landscape *landscape, weald_error *error);
