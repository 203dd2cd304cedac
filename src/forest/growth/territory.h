/* The ground of each growing site, and how open it lies. */
#pragma once

#include "forest/growth/growth.h"

/* Millimetres within which another site bears on a site's territory and exposure. */
enum { WEALD_SITE_NEIGHBOURHOOD = 4 * WEALD_SITE_RADIUS };

/* Sites in squares, of which none holds two. */
typedef struct {
    weald_box2i squares;
    weald_point2i *sites; /* x is negative in an empty square. */
} weald_site_grid;

/* For the sites within `box`. Free `grid` whether or not this succeeds. */
bool weald_site_grid_create(weald_site_grid *grid, weald_box2i box, weald_error *error);
void weald_site_grid_add(weald_site_grid *grid, weald_point2i site);
void weald_site_grid_free(weald_site_grid *grid);

typedef struct {
    weald_exposure exposure;
    uint64_t usable; /* A bit for each spot that is on the site's own ground. */
    weald_point2i spots[WEALD_SITE_SPOTS];
} weald_territory;

/* `closed` is the number of sites on a hectare of closed forest. */
void weald_territory_of(weald_territory *territory, const weald_growth *growth,
                        const weald_site_grid *grid, weald_point2i site, uint64_t key,
                        float closed);

/* At an edge, the spots on a site's open side are the more exposed. */
weald_exposure weald_exposure_at(const weald_territory *territory, weald_point2i site, int spot);
