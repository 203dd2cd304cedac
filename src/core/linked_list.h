/* A doubly linked list whose links lie within its items, so that it never allocates. */
#pragma once

#include <stddef.h>

typedef struct weald_link {
    struct weald_link *previous, *next; /* NULL at the ends. */
} weald_link;

/* Starts as {0}. */
typedef struct {
    weald_link *first, *last;
} weald_linked_list;

static inline void *weald_link_owner(weald_link *link, size_t offset) {
    return link ? (char *)link - offset : NULL;
}

/* The item of `type` whose field `member` is `link`; NULL if `link` is. */
#define WEALD_LINK_OWNER(link, type, member)                                                       \
    ((type *)weald_link_owner(link, offsetof(type, member)))

static inline void weald_link_append(weald_linked_list *list, weald_link *link) {
    *link = (weald_link){.previous = list->last};
    *(list->last ? &list->last->next : &list->first) = link;
    list->last = link;
}

static inline void weald_link_remove(weald_linked_list *list, const weald_link *link) {
    *(link->previous ? &link->previous->next : &list->first) = link->next;
    *(link->next ? &link->next->previous : &list->last) = link->previous;
}
