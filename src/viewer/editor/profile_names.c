#include "viewer/editor/profile_names.h"

#include "core/shipped.h"
#include "platform/folders.h"

#include <stdlib.h>
#include <string.h>

static int alphabetically(const void *first, const void *second) {
    return strcmp(first, second);
}

profile_names profile_names_find(void) {
    static const char extension[] = ".growth";
    profile_names found = {0};
    weald_listing *folder = weald_listing_open(weald_shipped_path("species", "growth").text);
    for (const char *name;
         found.count < MOST_PROFILE_NAMES && (name = weald_listing_next(folder));) {
        if (weald_has_extension(name, extension)) {
            snprintf(found.names[found.count++], LONGEST_PROFILE_NAME, "%.*s",
                     (int)(strlen(name) - strlen(extension)), name);
        }
    }
    weald_listing_close(folder);
    qsort(found.names, found.count, LONGEST_PROFILE_NAME, alphabetically);
    return found;
}
