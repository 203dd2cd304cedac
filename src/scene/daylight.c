#include "scene/daylight.h"

weald_daylight weald_daylight_at(double azimuth, double elevation) {
    float around = glm_rad((float)azimuth);
    float up = glm_rad((float)elevation);
    /* A low sun crosses more air, which scatters its blue away first. */
    float air_mass = 1 / (sinf(up) + 0.06F);
    vec3s passed =
        weald_vec3(expf(-0.05F * air_mass), expf(-0.10F * air_mass), expf(-0.21F * air_mass));
    float day = glm_smoothstep(-0.25F, 0.45F, sinf(up));
    vec3s dusk_horizon = weald_vec3(0.95F, 0.62F, 0.42F);
    return (weald_daylight){
        .azimuth = azimuth,
        .elevation = elevation,
        .to_sun = weald_vec3(sinf(around) * cosf(up), cosf(around) * cosf(up), sinf(up)),
        .sun = glms_vec3_scale(passed, 4.1F),
        .sky = glms_vec3_scale(weald_vec3(0.52F, 0.66F, 0.88F), weald_mix(0.3F, 1, day)),
        .zenith = glms_vec3_scale(weald_vec3(0.07F, 0.20F, 0.62F), day),
        .horizon = glms_vec3_lerp(dusk_horizon, weald_vec3(0.56F, 0.78F, 1.16F), day * day),
        .visibility = 20000,
    };
}

weald_daylight weald_daylight_defaults(void) {
    return weald_daylight_at(250, 36);
}
