/* A name as a field of a CSV file (RFC 4180). */
#pragma once

#include "core/string.h"

/* Quoted if need be, and with an apostrophe before what a spreadsheet would run as a formula. A
 * name that already looks so gets one more, so that a reader can always take one off. A name of
 * over 2,000 bytes is cut short. */
weald_string weald_csv_field(const char *name);
