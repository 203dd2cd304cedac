#include "core/cpu.h"

#include <stdlib.h>
#include <string.h>

bool weald_uses_avx2(void) {
#if WEALD_X86
    const char *wish = getenv("WEALD_CPU");
    return __builtin_cpu_supports("avx2") && !(wish && strcmp(wish, "portable") == 0);
#else
    return false;
#endif
}
