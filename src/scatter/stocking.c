/* The room that earlier species leave. */
#include "scatter/stocking.h"

#include "core/maths.h"

void weald_stocking_model_fit(weald_stocking_model *model, weald_sampler sampler,
                              const float *radii, int count) {
    model->count = count;
    for (int i = 0; i < count; i++) {
        model->radius[i] = radii[i];
        model->area[i] = GLM_PIf * radii[i] * radii[i];
        model->capacity[i] = (sampler == WEALD_SAMPLER_CELL ? GLM_PIf / 9 : 0.547F) / model->area[i];
    }
}

void weald_stocking_estimate(const weald_stocking_model *model, float *layers) {
    float room = 1;
    for (int i = 0; i < model->count; i++) {
        float taken = room * layers[i];
        layers[i] = taken * model->capacity[i];
        room -= taken;
    }
}
