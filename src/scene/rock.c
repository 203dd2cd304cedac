/* Blocks are the cells of Worley's noise (1996), at a few sizes. */
#include "scene/rock.h"

#include "core/maths.h"
#include "core/random.h"

typedef struct {
    uint64_t key;
    float margin; /* To its edge, roughly, in cells. */
} block;

static block block_at(uint64_t key, double x, double y) {
    int first_column = weald_floor(x - 0.5);
    int first_row = weald_floor(y - 0.5);
    float nearest = INFINITY;
    float second = INFINITY;
    block found = {0};
    for (int i = 0; i < 4; i++) {
        int column = first_column + (i & 1);
        int row = first_row + (i >> 1);
        uint64_t bits = weald_hash_cell(key, column, row);
        float square =
            glm_pow2((float)(column - x) + 0.5F + 0x1.6p-17F * (float)(int16_t)bits) +
            glm_pow2((float)(row - y) + 0.5F + 0x1.6p-17F * (float)(int16_t)(bits >> 16));
        second = glm_min(second, glm_max(square, nearest));
        found.key = square < nearest ? bits : found.key;
        nearest = glm_min(square, nearest);
    }
    found.margin = (second - nearest) / 2;
    return found;
}

weald_rock weald_rock_at(double x, double y, float spacing) {
    static const float sizes[] = {46, 15, 4.7F, 1.4F}; /* Metres. */
    weald_rock rock = {0};
    for (int i = 0; i < 4 && sizes[i] > 1.5F * spacing; i++) {
        float texels = sizes[i] / spacing;
        float resolved = glm_clamp_zo(texels / 1.5F - 1);
        block own = block_at(i, (0.9 * x + 0.44 * y) / sizes[i], (0.9 * y - 0.44 * x) / sizes[i]);
        float width = 0.035F * glm_pow2(weald_random(own.key, 0)); /* Of its joints, in cells. */
        rock.prominence += 0.6F * resolved * weald_random_between(own.key, 1, -1, 1);
        rock.tilt += 0.45F * resolved * weald_random_between(own.key, 2, -1, 1);
        rock.joint = glm_max(rock.joint, glm_clamp_zo((width - own.margin) * texels + 0.5F) *
                                             glm_min(2 * width * texels, 1));
    }
    return rock;
}
