/* How a call into Weald says that it failed. weald.h includes this. */
#ifndef WEALD_ERROR_H
#define WEALD_ERROR_H

typedef enum {
    WEALD_ERROR_NONE,
    WEALD_ERROR_INPUT,  /* A file or value is wrong. */
    WEALD_ERROR_LIMIT,  /* It is right, but past a stated limit. */
    WEALD_ERROR_MEMORY, /* Memory ran out. */
    WEALD_ERROR_SYSTEM, /* A write, a thread or the display failed. */
    WEALD_ERROR_CANCELLED,
} weald_error_kind;

typedef struct {
    weald_error_kind kind;
    char message[2048]; /* The place, the cause and the mend; one line for each fault. */
} weald_error;

#endif
