#include "species/mask_classes.h"

#include "core/text.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const char SEPARATORS[] = " ,;";

/* Reads "41" or "41..43", and returns what follows it, or NULL. */
static const char *scan_range(const char *text, float range[2]) {
    double low = 0;
    text = weald_scan_number(text, &low);
    double high = low;
    if (text && strncmp(text, "..", 2) == 0) {
        text = weald_scan_number(text + 2, &high);
    }
    if (!text || low > high || fmax(fabs(low), fabs(high)) > FLT_MAX) {
        return NULL;
    }
    range[0] = (float)low;
    range[1] = (float)high;
    return !*text || strchr(SEPARATORS, *text) ? text : NULL;
}

const char *weald_mask_classes_parse(const char *text, weald_mask_classes *classes) {
    classes->count = 0;
    do {
        if (classes->count == WEALD_MOST_CLASS_RANGES) {
            return "past the limit of 32 values and ranges; join neighbours, as in 41..43";
        }
        text = scan_range(text, classes->ranges[classes->count++]);
        if (!text) {
            return "write the mask's values or rising ranges of them, such as 41 42 90..95";
        }
        text += strspn(text, SEPARATORS);
    } while (*text);
    return NULL;
}
