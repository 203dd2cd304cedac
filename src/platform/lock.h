/* Mutexes, condition variables and one-time initialisation. None of them needs to be destroyed. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

typedef pthread_mutex_t weald_mutex;
typedef pthread_cond_t weald_condition;
typedef pthread_once_t weald_once;

/* For an initialiser, or a compound literal: `cache->lock = (weald_mutex)WEALD_MUTEX_INIT;`. */
#define WEALD_MUTEX_INIT PTHREAD_MUTEX_INITIALIZER
#define WEALD_CONDITION_INIT PTHREAD_COND_INITIALIZER
#define WEALD_ONCE_INIT PTHREAD_ONCE_INIT

void weald_lock(weald_mutex *mutex);
void weald_unlock(weald_mutex *mutex);

/* Unlocks the mutex while it sleeps. It may wake for no reason, so call it in a loop. */
void weald_condition_wait(weald_condition *condition, weald_mutex *mutex);

/* The same, but false once weald_seconds() has passed `deadline`, which may be infinite. */
bool weald_condition_wait_until(weald_condition *condition, weald_mutex *mutex, double deadline);

void weald_condition_wake_one(weald_condition *condition);
void weald_condition_wake_all(weald_condition *condition);

/* The first call runs `initialise`, and every call returns after that has ended. */
void weald_call_once(weald_once *once, void (*initialise)(void));
