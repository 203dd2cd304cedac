/* Times whole runs of the program, each in a process of its own. */
#pragma once

#include "weald.h"

typedef struct {
    double first_frame, maps; /* Seconds. */
} startup_times;

/* `arguments` choose the forest, and end with NULL. */
bool bench_startup(char **arguments, startup_times *times, weald_error *error);
