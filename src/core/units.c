#include "core/units.h"

#include <math.h>
#include <stdio.h>

weald_numeral weald_rough_duration(double seconds) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {
        {"years", 31557600}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}, {"seconds", 1}};
    size_t unit = 0;
    while (unit + 1 < sizeof units / sizeof *units && seconds < 1.5 * units[unit].seconds) {
        unit++;
    }
    weald_numeral words;
    snprintf(words.text, sizeof words.text, "%.0f %s", seconds / units[unit].seconds,
             units[unit].name);
    return words;
}

weald_numeral weald_spell_bytes(double bytes) {
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    size_t unit = 0;
    for (; bytes >= 1024 && unit + 1 < sizeof units / sizeof *units; unit++) {
        bytes /= 1024;
    }
    double rounded = bytes < 100 ? round(bytes * 10) / 10 : round(bytes);
    weald_numeral words;
    snprintf(words.text, sizeof words.text, "%.4g %s", rounded,
             bytes == 1 && !unit ? "byte" : units[unit]);
    return words;
}
