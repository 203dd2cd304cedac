// Grows birches on four threads from one model, and blows a gale through each.
#include <weald.h>

#include <cmath>
#include <cstdio>
#include <thread>
#include <vector>

static void grow_and_blow(const weald_model *model, uint32_t seed) {
    weald_tree_options options = weald_tree_defaults();
    options.seed = seed;
    options.height = 15;
    options.tolerance = 0.01F;
    weald_error error;
    weald_tree *tree = weald_tree_grow(model, &options, &error);
    if (!tree) {
        std::fprintf(stderr, "%s\n", error.message);
        return;
    }
    weald_triangles bark = weald_tree_triangles(tree, WEALD_PICTURE_BARK);
    std::vector<float> at_rest(bark.positions, bark.positions + 3 * bark.vertex_count);
    weald_wind gale = {20, 0};
    weald_tree_step(tree, &gale, 5);
    float eastward = 0;
    for (size_t i = 0; i < at_rest.size(); i += 3) {
        eastward = std::fmax(eastward, bark.positions[i] - at_rest[i]);
    }
    std::printf("Birch %u bends %.1f m to the east.\n", seed, eastward);
    weald_tree_free(tree);
}

int main() {
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_model *birch = weald_model_load("birch", &context, &error);
    if (!birch) {
        std::fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    std::vector<std::thread> threads(4);
    for (uint32_t seed = 0; seed < threads.size(); seed++) {
        threads[seed] = std::thread(grow_and_blow, birch, seed);
    }
    for (std::thread &thread : threads) {
        thread.join();
    }
    weald_model_free(birch);
}
