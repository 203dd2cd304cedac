/* Dart throwing (Cook 1986) as the baseline of Bralet and Duret has it: one dart for each square
 * metre, each tested against every disk so far. Its time grows as the terrain's area squared. */
#include "scatter/samplers.h"

#include "core/random.h"
#include "core/text.h"
#include "core/units.h"

enum { DARTS_PER_REPORT = 1 << 12 };

static inline double squared(double value) {
    return value * value;
}

static double dart_count(weald_box2i terrain) {
    return ceil(weald_metres(terrain.x1) * weald_metres(terrain.y1));
}

static bool is_clear(weald_disk dart, const weald_disk_list *disks) {
    for (size_t i = 0; i < disks->count; i++) {
        weald_disk other = disks->items[i];
        if (squared(other.x - dart.x) + squared(other.y - dart.y) <
            squared(other.radius + dart.radius)) {
            return false;
        }
    }
    return true;
}

bool weald_throw_naive(weald_box2i terrain, int64_t radius, uint64_t key, weald_disk_list *disks,
                       const weald_context *context, weald_error *error) {
    uint64_t count = (uint64_t)dart_count(terrain);
    for (uint64_t i = 0; i < count; i++) {
        weald_disk dart = {(double)(weald_hash(key, 2 * i) % terrain.x1),
                           (double)(weald_hash(key, 2 * i + 1) % terrain.y1), (double)radius};
        if (is_clear(dart, disks) && !weald_list_push(disks, dart, error)) {
            return false;
        }
        if (i % DARTS_PER_REPORT == 0 &&
            !weald_progress(context, "throwing darts", (double)i / (double)count, error)) {
            return false;
        }
    }
    return weald_progress(context, "throwing darts", 1, error);
}

double weald_naive_seconds(weald_box2i terrain, int64_t radius) {
    const double seconds_per_test = 1.2e-9;
    const double share_tested = 0.4; /* Of the disks, before a dart meets one. */
    double darts = dart_count(terrain);
    double disks = darts * fmin(0.5 / (GLM_PI * squared(weald_metres(radius))), 1);
    return darts * disks * share_tested * seconds_per_test;
}

void weald_warn_of_naive(double seconds, const char *alternative, const weald_context *context) {
    const double patience = 90; /* Seconds. */
    if (seconds >= patience) {
        weald_note(context,
                   "the naive sampler tests each dart against every disk of the whole terrain, "
                   "and may take about %s here; %s would be far quicker",
                   weald_rough_duration(seconds).text, alternative);
    }
}
