#include "platform/thread.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

int weald_processor_count(void) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int)count : 1;
}

size_t weald_thread_stack_size(void) {
    size_t bytes = 8 << 20;
    pthread_attr_t defaults;
    if (pthread_attr_init(&defaults) == 0) {
        pthread_attr_getstacksize(&defaults, &bytes);
        pthread_attr_destroy(&defaults);
    }
    return bytes;
}

bool weald_thread_start(void *(*run)(void *argument), void *argument) {
    pthread_t thread;
    int failure = pthread_create(&thread, NULL, run, argument);
    if (failure) {
        errno = failure;
        return false;
    }
    pthread_detach(thread);
    return true;
}

void weald_after_fork(void (*in_child)(void)) {
    pthread_atfork(NULL, NULL, in_child);
}
