/* A small wood to edit: 128 m a side, rising to the east from 0 to 6.3 m. */
#pragma once

#include "viewer/editor/workbench.h"

/* Two species of the model stick.lsys, with a column that is not Weald's. */
extern const char WOOD_TABLE[];

/* Writes ramp.pgm, stick.lsys, wood.csv and wood.weald, whose camera looks down from 200 m. */
weald_path write_wood(void);

/* The editor on that scene, with no window. */
workbench *open_wood(void);
void close_wood(workbench *bench);

/* Looks at the files, and waits until the present draft is on show or has failed. */
void settle(workbench *bench);

/* Straight down at a place. */
pointer_ray aim_down(double x, double y);

/* By id. The caller frees them. */
weald_plant_list plants_of(const weald_forest *forest);
size_t count_of(const workbench *bench, int species);
bool are_same_plants(const weald_plant_list *first, const weald_plant_list *second);

/* The rows of `weald plant ARGUMENTS -o trees.csv`, by id; `species` is the name's first letter. */
weald_plant_list plant_by_command(const char *arguments);

void assert_file_is(const char *name, const char *text);
