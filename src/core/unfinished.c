/* The one mutable global: a signal's handler can be handed nothing, and may take no lock. */
#include "core/unfinished.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_FILES = 1024, NO_TICKET = -1 };

static _Atomic(char *) paths[MOST_FILES];

int weald_unfinished_add(const char *path) {
    char *copy = strdup(path);
    for (int ticket = 0; copy && ticket < MOST_FILES; ticket++) {
        char *vacant = NULL;
        if (atomic_compare_exchange_strong(&paths[ticket], &vacant, copy)) {
            return ticket;
        }
    }
    free(copy);
    return NO_TICKET;
}

void weald_unfinished_forget(int ticket) {
    if (ticket != NO_TICKET) {
        free(atomic_exchange(&paths[ticket], NULL));
    }
}

void weald_unfinished_remove_all(void) {
    for (int ticket = 0; ticket < MOST_FILES; ticket++) {
        const char *path = atomic_exchange(&paths[ticket], NULL); /* So that nobody frees it. */
        if (path) {
            unlink(path);
        }
    }
}
