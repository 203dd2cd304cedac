/* The pool's idle threads outlive the calls that started them, and so may outlive a dlclose(). */
#include "support/check.h"

#include "platform/folders.h"

#include <dlfcn.h>
#include <unistd.h>

static int count_threads(void) {
    weald_listing *threads = weald_listing_open("/proc/self/task");
    int count = 0;
    while (weald_listing_next(threads)) {
        count++;
    }
    weald_listing_close(threads);
    return count;
}

TEST(idle_threads_end_unharmed_after_the_library_is_unloaded) {
    void *library = dlopen(WEALD_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    check_that(library, "%s", dlerror());
    __typeof__(weald_terrain_builtin) *make_terrain;
    __typeof__(weald_terrain_free) *free_terrain;
    *(void **)&make_terrain = dlsym(library, "weald_terrain_builtin");
    *(void **)&free_terrain = dlsym(library, "weald_terrain_free");

    int before = count_threads();
    weald_error error;
    weald_terrain *terrain = make_terrain(&(weald_context){.threads = 3}, &error);
    assert_succeeds(terrain, error);
    assert_true(count_threads() > before);
    free_terrain(terrain);
    dlclose(library);
    while (count_threads() > before) {
        usleep(10000);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(idle_threads_end_unharmed_after_the_library_is_unloaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
