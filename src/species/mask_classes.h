/* The values of a mask on which a species grows, as in "41 42 90..95". */
#pragma once

#include <stdbool.h>

enum { WEALD_MOST_CLASS_RANGES = 32 };

typedef struct {
    int count; /* 0: the mask's values are amounts, not classes. */
    float ranges[WEALD_MOST_CLASS_RANGES][2];
} weald_mask_classes;

/* Returns NULL, or what is wrong and how to mend it. */
const char *weald_mask_classes_parse(const char *text, weald_mask_classes *classes);

static inline bool weald_mask_classes_hold(const weald_mask_classes *classes, float value) {
    bool holds = false;
    for (int i = 0; i < classes->count; i++) {
        holds |= value >= classes->ranges[i][0] && value <= classes->ranges[i][1];
    }
    return holds;
}
