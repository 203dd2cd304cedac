/* Sizes and times, as a message gives them. */
#pragma once

#include "core/string.h"

/* Such as "40 seconds" or "3 days". */
weald_numeral weald_rough_duration(double seconds);

/* Such as "256 KiB" or "1.4 GiB". */
weald_numeral weald_spell_bytes(double bytes);
