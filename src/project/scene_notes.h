/* Notes on the lines of a scene that do less than they seem to. */
#pragma once

#include "project/scene.h"

/* The species that it hides, and those that it names but `table` lacks. */
void weald_scene_note_species(const weald_scene *scene, const weald_table *table,
                              const weald_context *context);

/* If no species of the table grows, says that `flag` does nothing. */
void weald_note_timeless(const char *flag, const weald_table *table, const weald_context *context);
