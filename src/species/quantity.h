/* A map's values, as people read them. */
#pragma once

#include "core/string.h"

/* What stands between a number and its unit: a space, or nothing. */
const char *weald_unit_gap(const char *unit);

/* Such as "446 m" or "29.3°": so many significant digits, but every one before the point. */
weald_string weald_spell_quantity(double value, int digits, const char *unit);
