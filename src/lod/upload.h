/* A handle to the renderer's copy of a mesh or texture. It is released with its owner. */
#pragma once

typedef struct {
    void *copy; /* NULL until it is first drawn. */
    void (*release)(void *copy);
} weald_upload;

static inline void weald_upload_release(weald_upload *upload) {
    if (upload->copy) {
        upload->release(upload->copy);
    }
    *upload = (weald_upload){0};
}
