/* What limits a species at a place, in words. Both are empty if nothing does. */
#pragma once

#include "species/habitat.h"

/* Such as "slope, which is 31.5°; it thins out above 28° and ends at 36°". */
weald_string weald_limit_text(weald_explanation explanation);

/* The same, for where the values stand beside it: "slope: thins from 28° to 36°". */
weald_string weald_limit_brief(weald_explanation explanation);
