/* A hash table of tiles, which forgets the one that has been idle longest. */
#include "scatter/cache.h"

#include "core/random.h"
#include "platform/lock.h"

#include <stdatomic.h>
#include <string.h>

enum { FIRST_BUCKETS = 1 << 8 };

typedef struct entry {
    weald_disk_tile tile; /* First, so that a tile leads back to its entry. */
    weald_tile_key key;
    int borrowers;
    bool is_made;
    uint64_t made_at, queued_at;
    weald_link in_bucket, in_queue;
} entry;

struct weald_tile_cache {
    atomic_int users;
    size_t budget, used; /* Bytes. */
    weald_mutex lock;
    weald_condition finished;
    uint64_t clock;
    weald_linked_list tasks; /* The oldest first. */
    weald_linked_list idle;  /* Likewise. Nobody is borrowing these. */
    weald_linked_list *buckets;
    size_t bucket_count, entry_count; /* The first is a power of two. */
};

weald_tile_cache *weald_tile_cache_create(size_t budget_bytes, weald_error *error) {
    weald_tile_cache *cache = weald_allocate(1, sizeof *cache, error);
    weald_linked_list *buckets =
        cache ? weald_allocate(FIRST_BUCKETS, sizeof *buckets, error) : NULL;
    if (!buckets) {
        free(cache);
        return NULL;
    }
    cache->users = 1;
    cache->budget = budget_bytes;
    cache->buckets = buckets;
    cache->bucket_count = FIRST_BUCKETS;
    cache->lock = (weald_mutex)WEALD_MUTEX_INIT;
    cache->finished = (weald_condition)WEALD_CONDITION_INIT;
    return cache;
}

static size_t size_of(const entry *item) {
    return sizeof *item +
           (item->tile.survivors.capacity + item->tile.rim.capacity) * sizeof(weald_survivor);
}

/* A list has room for a disk in every cell. It is moved, since shrinking it in place would leave
 * the heap in crumbs. */
static bool trim(weald_survivor_list *list, weald_error *error) {
    weald_survivor *items = NULL;
    if (list->count > 0) {
        items = weald_allocate(list->count, sizeof *items, error);
        if (!items) {
            return false;
        }
        memcpy(items, list->items, list->count * sizeof *items);
    }
    free(list->items);
    *list = (weald_survivor_list){items, list->count, list->count};
    return true;
}

static weald_linked_list *bucket_of(weald_tile_cache *cache, weald_tile_key key) {
    uint64_t hash = weald_hash_cell(key.fingerprint, (int32_t)key.column, (int32_t)key.row);
    return &cache->buckets[hash & (cache->bucket_count - 1)];
}

static entry *in_bucket(weald_link *link) {
    return WEALD_LINK_OWNER(link, entry, in_bucket);
}

static entry *in_queue(weald_link *link) {
    return WEALD_LINK_OWNER(link, entry, in_queue);
}

static const weald_tile_task *oldest_task(const weald_tile_cache *cache) {
    return WEALD_LINK_OWNER(cache->tasks.first, weald_tile_task, in_queue);
}

static void discard(weald_tile_cache *cache, entry *item) {
    cache->entry_count--;
    weald_link_remove(bucket_of(cache, item->key), &item->in_bucket);
    free(item->tile.survivors.items);
    free(item->tile.rim.items);
    free(item);
}

static void forget(weald_tile_cache *cache, entry *item) {
    weald_link_remove(&cache->idle, &item->in_queue);
    cache->used -= size_of(item);
    discard(cache, item);
}

/* Forgetting what an unfinished task has used would have it made again at every level of the
 * recursion, in exponential time. So a budget that is too small for one task's needs grows. */
static void keep_to_budget(weald_tile_cache *cache) {
    const weald_tile_task *unfinished = oldest_task(cache);
    entry *oldest = in_queue(cache->idle.first);
    while (oldest && cache->used > cache->budget) {
        if (unfinished && oldest->queued_at > unfinished->began) {
            cache->budget = 2 * cache->used;
            return;
        }
        entry *next = in_queue(oldest->in_queue.next);
        forget(cache, oldest);
        oldest = next;
    }
}

static void begin(weald_tile_cache *cache, weald_tile_task *task) {
    task->began = ++cache->clock;
    weald_link_append(&cache->tasks, &task->in_queue);
}

void weald_tile_task_begin(weald_tile_cache *cache, weald_tile_task *task) {
    weald_lock(&cache->lock);
    begin(cache, task);
    weald_unlock(&cache->lock);
}

void weald_tile_task_end(weald_tile_cache *cache, weald_tile_task *task) {
    weald_lock(&cache->lock);
    weald_link_remove(&cache->tasks, &task->in_queue);
    weald_unlock(&cache->lock);
}

weald_tile_cache *weald_tile_cache_share(weald_tile_cache *cache) {
    cache->users++;
    return cache;
}

void weald_tile_cache_release(weald_tile_cache *cache) {
    if (cache && --cache->users == 0) {
        cache->budget = 0;
        keep_to_budget(cache);
        free(cache->buckets);
        free(cache);
    }
}

static bool make_room(weald_tile_cache *cache, weald_error *error) {
    size_t count = cache->bucket_count;
    if (cache->entry_count < count) {
        return true;
    }
    weald_linked_list *old = cache->buckets;
    weald_linked_list *buckets = weald_allocate(2 * count, sizeof *buckets, error);
    if (!buckets) {
        return false;
    }
    cache->buckets = buckets;
    cache->bucket_count = 2 * count;
    for (size_t i = 0; i < count; i++) {
        for (entry *item = in_bucket(old[i].first), *next; item; item = next) {
            next = in_bucket(item->in_bucket.next);
            weald_link_append(bucket_of(cache, item->key), &item->in_bucket);
        }
    }
    free(old);
    return true;
}

static entry *find(weald_tile_cache *cache, weald_tile_key key) {
    entry *item = in_bucket(bucket_of(cache, key)->first);
    while (item && (item->key.fingerprint != key.fingerprint || item->key.column != key.column ||
                    item->key.row != key.row)) {
        item = in_bucket(item->in_bucket.next);
    }
    return item;
}

/* Called with the lock held, which it lets go of while the tile is made. */
static entry *make_entry(weald_tile_cache *cache, weald_tile_key key, weald_tile_maker *make,
                         void *user, weald_error *error) {
    entry *item = make_room(cache, error) ? weald_allocate(1, sizeof *item, error) : NULL;
    if (!item) {
        return NULL;
    }
    *item = (entry){.key = key, .borrowers = 1};
    weald_link_append(bucket_of(cache, key), &item->in_bucket);
    cache->entry_count++;
    weald_tile_task making;
    begin(cache, &making);
    weald_unlock(&cache->lock);
    bool is_made = make(user, &item->tile, error) && trim(&item->tile.survivors, error) &&
                   trim(&item->tile.rim, error);
    weald_lock(&cache->lock);
    weald_link_remove(&cache->tasks, &making.in_queue);
    weald_condition_wake_all(&cache->finished);
    if (!is_made) {
        discard(cache, item);
        return NULL;
    }
    item->is_made = true;
    item->made_at = making.began;
    cache->used += size_of(item);
    keep_to_budget(cache);
    return item;
}

const weald_disk_tile *weald_tile_borrow(weald_tile_cache *cache, weald_tile_key key,
                                         weald_tile_maker *make, void *user, weald_error *error) {
    weald_lock(&cache->lock);
    entry *item = find(cache, key);
    while (item && !item->is_made) {
        weald_condition_wait(&cache->finished, &cache->lock);
        item = find(cache, key);
    }
    if (!item) {
        item = make_entry(cache, key, make, user, error);
    } else if (item->borrowers++ == 0) {
        weald_link_remove(&cache->idle, &item->in_queue);
    }
    weald_unlock(&cache->lock);
    return item ? &item->tile : NULL;
}

void weald_tile_return(weald_tile_cache *cache, const weald_disk_tile *tile) {
    entry *item = (entry *)tile;
    weald_lock(&cache->lock);
    if (--item->borrowers == 0) {
        item->queued_at = ++cache->clock;
        weald_link_append(&cache->idle, &item->in_queue);
    }
    weald_unlock(&cache->lock);
}

uint64_t weald_tile_cache_forget(weald_tile_cache *cache, uint64_t made_after,
                                 uint64_t used_before) {
    weald_lock(&cache->lock);
    const weald_tile_task *unfinished = oldest_task(cache);
    if (unfinished && unfinished->began < used_before) {
        used_before = unfinished->began;
    }
    entry *item = in_queue(cache->idle.first);
    while (item && item->queued_at < used_before) {
        entry *next = in_queue(item->in_queue.next);
        if (item->made_at > made_after) {
            forget(cache, item);
        }
        item = next;
    }
    uint64_t now = cache->clock;
    weald_unlock(&cache->lock);
    return now;
}
