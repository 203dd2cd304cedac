/* Locks on files, between processes. The system lifts one when its process ends, however that is.
 */
#pragma once

/* Makes the file if it is missing, and returns a handle. Negative if another holds the lock, or the
 * file system has no locks. */
int weald_file_lock_take(const char *path);
void weald_file_lock_release(int handle);

/* The process that holds a lock on a part of the file, as SQLite's do: 0 if none does, and negative
 * if it is not known which. */
int weald_file_lock_holder(const char *path);
