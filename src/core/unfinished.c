/* The list is a global: a signal's handler can be handed nothing, and may take no lock. */
#include "core/unfinished.h"

#include "core/memory.h"
#include "platform/files.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_FILES = 1024, NO_TICKET = -1 };

static _Atomic(char *) paths[MOST_FILES];

bool weald_unfinished_add(const char *path, int *ticket, weald_error *error) {
    char *copy = weald_copy_text(path, error);
    if (!copy) {
        return false;
    }
    for (*ticket = 0; *ticket < MOST_FILES; ++*ticket) {
        char *vacant = NULL;
        if (atomic_compare_exchange_strong(&paths[*ticket], &vacant, copy)) {
            return true;
        }
    }
    free(copy);
    *ticket = NO_TICKET; /* It is written all the same. */
    return true;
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
            weald_delete_file(path);
        }
    }
}
