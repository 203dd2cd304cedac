/* The names of the shipped growth profiles, to choose among. */
#pragma once

enum { MOST_PROFILE_NAMES = 32, LONGEST_PROFILE_NAME = 64 };

typedef struct {
    char names[MOST_PROFILE_NAMES][LONGEST_PROFILE_NAME]; /* In alphabetical order. */
    int count;
} profile_names;

profile_names profile_names_find(void);
