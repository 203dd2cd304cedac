/* A map's values, as people read them. */
#pragma once

#include "core/file.h"
#include "species/criterion.h"

/* Empty if it has none. */
const char *weald_factor_unit(weald_factor factor);

/* Such as "446 m" or "29.3°": so many significant digits, but every one before the point. */
weald_string weald_spell_quantity(double value, int digits, const char *unit);
