/* Time, for benchmarks, frames and deadlines. */
#pragma once

/* Seconds since some fixed moment. It never goes back. */
double weald_seconds(void);
