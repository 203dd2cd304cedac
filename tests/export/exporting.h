/* A small model and forests of it, for the tests of every format. */
#pragma once

#include "forest/woodland.h"

/* Writes sprig.lsys into the scratch folder: a tree of some forty leaves. */
weald_path sprig_path(void);

/* Rises 35° to the east, with waves running north, so that no mirror image of it is alike. */
woodland_ground wavy_hillside;

/* Sows sprigs by rows of name,radius,height,density. */
void sow_sprigs(woodland *wood, const char *rows);

/* Into the scratch folder. */
void export_to(const char *name, const woodland *wood, weald_region region,
               const weald_export_options *options);
