#include "render/shadow.h"

bool shadow_begin(framebuffer *map, weald_error *error) {
    if (!framebuffer_bind(map, SHADOW_SIDE, SHADOW_SIDE, error)) {
        return false;
    }
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE_MINUS_SRC_COLOR);
    return true;
}

void shadow_end(void) {
    glDisable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
}
