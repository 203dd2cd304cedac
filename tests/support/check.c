#include "support/check.h"

static bool lacks_something;

void skip_for_lack_of(const char *what) {
    lacks_something = true;
    print_message("%s is absent\n", what);
    skip();
    abort();
}

int exit_status_after(int failures) {
    return failures != 0 ? EXIT_FAILURE : lacks_something ? WEALD_SKIPPED : EXIT_SUCCESS;
}
