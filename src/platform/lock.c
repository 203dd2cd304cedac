#include "platform/lock.h"

#include <stdint.h>
#include <time.h>

void weald_lock(weald_mutex *mutex) {
    pthread_mutex_lock(mutex);
}

void weald_unlock(weald_mutex *mutex) {
    pthread_mutex_unlock(mutex);
}

void weald_condition_wait(weald_condition *condition, weald_mutex *mutex) {
    pthread_cond_wait(condition, mutex);
}

bool weald_condition_wait_until(weald_condition *condition, weald_mutex *mutex, double deadline) {
    if (deadline > INT32_MAX) {
        weald_condition_wait(condition, mutex);
        return true;
    }
    time_t seconds = (time_t)deadline;
    struct timespec end = {seconds, (long)((deadline - (double)seconds) * 1e9)};
    return pthread_cond_clockwait(condition, mutex, CLOCK_MONOTONIC, &end) == 0;
}

void weald_condition_wake_one(weald_condition *condition) {
    pthread_cond_signal(condition);
}

void weald_condition_wake_all(weald_condition *condition) {
    pthread_cond_broadcast(condition);
}

void weald_call_once(weald_once *once, void (*initialise)(void)) {
    pthread_once(once, initialise);
}
