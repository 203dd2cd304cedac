#include "core/image.h"

#include "core/memory.h"

bool weald_image_create(weald_image *image, int width, int height, weald_error *error) {
    *image = (weald_image){width, height,
                           weald_allocate((size_t)width * height, sizeof(weald_pixel), error)};
    return image->pixels != NULL;
}

void weald_image_free(weald_image *image) {
    free(image->pixels);
    *image = (weald_image){0};
}
