#include "species/quantity.h"

#include <math.h>
#include <string.h>

const char *weald_unit_gap(const char *unit) {
    return *unit && strcmp(unit, "°") != 0 ? " " : "";
}

weald_string weald_spell_quantity(double value, int digits, const char *unit) {
    bool has_no_fraction = fabs(value) >= pow(10, digits - 1);
    const char *gap = weald_unit_gap(unit);
    return has_no_fraction ? weald_format("%.0f%s%s", value, gap, unit)
                           : weald_format("%.*g%s%s", digits, value, gap, unit);
}
