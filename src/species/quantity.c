#include "species/quantity.h"

#include <math.h>
#include <string.h>

const char *weald_factor_unit(weald_factor factor) {
    switch (factor) {
    case WEALD_FACTOR_ELEVATION:
    case WEALD_FACTOR_SHORE:
    case WEALD_FACTOR_STREAM_POWER: return "m";
    case WEALD_FACTOR_SLOPE:
    case WEALD_FACTOR_ASPECT: return "°";
    default: return "";
    }
}

weald_string weald_spell_quantity(double value, int digits, const char *unit) {
    bool has_no_fraction = fabs(value) >= pow(10, digits - 1);
    const char *gap = *unit && strcmp(unit, "°") != 0 ? " " : "";
    return has_no_fraction ? weald_format("%.0f%s%s", value, gap, unit)
                           : weald_format("%.*g%s%s", digits, value, gap, unit);
}
