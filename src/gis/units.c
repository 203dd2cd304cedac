#include "gis/units.h"

#include "core/chars.h"
#include "core/memory.h"

#include <math.h>

double weald_metres_in(const char *unit) {
    static const struct {
        const char *name;
        double metres;
    } units[] = {{"m", 1},
                 {"metre", 1},
                 {"metres", 1},
                 {"meter", 1},
                 {"meters", 1},
                 {"dm", 0.1},
                 {"cm", 0.01},
                 {"centimetre", 0.01},
                 {"centimeters", 0.01},
                 {"mm", 0.001},
                 {"km", 1000},
                 {"ft", 0.3048},
                 {"foot", 0.3048},
                 {"feet", 0.3048},
                 {"US survey foot", 1200.0 / 3937},
                 {"US survey feet", 1200.0 / 3937},
                 {"Foot_US", 1200.0 / 3937},
                 {"ftUS", 1200.0 / 3937},
                 {"us-ft", 1200.0 / 3937}};
    for (int i = 0; i < WEALD_COUNT(units); i++) {
        if (weald_caseless_equal(unit, units[i].name)) {
            return units[i].metres;
        }
    }
    return NAN;
}
