/* The flags of `weald tree` that give a tree the sizes and state that a forest would. */
#pragma once

#include "cli/command.h"
#include "viewer/studio/stage.h"

typedef struct {
    weald_tree_life life; /* Its crowding and decay are NaN until they are given. */
    const char *profile;  /* Or NULL. */
    float years[2];       /* The first tree's age and the last's; NaN if not given. */
    weald_grow_options row[STUDIO_MOST_TREES];
} life_args;

void life_add_flags(life_args *arguments, flag_set *flags);

/* Refuses flags that do not go together, and gives the request its life. A tree with a life takes
 * `*height` as its own and leaves NaN there. */
exit_status life_settle(life_args *arguments, float *height, studio_request *request,
                        invocation *call);

/* With --years, takes the sizes of each tree from the profile, which is by default the one named as
 * the model is. The request then borrows from `arguments`. */
bool life_follow_profile(life_args *arguments, const char *model_path, studio_request *request,
                         invocation *call);
