/* The process's one pool of threads, under core/parallel.h and core/jobs.h. Use those.
 *
 * A task never queues behind another: the pool grows until each has its threads, or says at once
 * that it cannot. So tasks need no priorities, and may wait for each other. */
#pragma once

#include "core/linked_list.h"

#include <stdbool.h>

/* Must stay in place from its submission until a wait for it has returned true. */
typedef struct {
    void (*run)(void *user, int rank); /* The task's threads are ranked from 0 as they arrive. */
    void *user;

    /* The pool's own. They start as 0. */
    int promised, begun, ended; /* Threads. */
    weald_link in_queue;
} weald_pool_task;

/* Has up to `threads` threads each call `run` once, and returns how many will. If that is fewer,
 * `errno` says why. */
int weald_pool_submit(weald_pool_task *task, int threads);

/* Releases the threads that have not yet begun the task. */
void weald_pool_withdraw(weald_pool_task *task);

/* Whether all the task's threads have ended, by a deadline on weald_seconds(). */
bool weald_pool_wait(weald_pool_task *task, double deadline);
