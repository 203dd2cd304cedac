/* Units of length, as GIS files name them. */
#pragma once

/* NaN if the name is not known. */
double weald_metres_in(const char *unit);
