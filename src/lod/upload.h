/* A renderer's copy of something that a scene owns. It lives exactly as long as its owner. */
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
