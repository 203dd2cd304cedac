// The studio's meadow, where each pixel's ray meets the plane z = 0.

varying vec3 ray;

#ifdef VERTEX
void main() {
    vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
    mat4 rows = transpose(to_screen);
    ray = rows[3].xyz + corner.x * rows[0].xyz / dot(rows[0], rows[0]) + corner.y * rows[1].xyz / dot(rows[1], rows[1]);
    gl_Position = vec4(corner, 1.0, 1.0);
}
#else
uniform sampler2D noise;
uniform sampler2D shadow_map;

const vec3 LUSH = vec3(0.022, 0.048, 0.014);
const vec3 DRY = vec3(0.092, 0.100, 0.034);
const float MIST_ANGLE = 0.004; // Radians below the horizon at which half the ground is hidden.

vec3 meadow(vec2 ground) {
    float patches = texture(noise, ground / 53.0).r;
    vec2 tufts = texture(noise, ground.yx / 3.7).rg;
    return mix(LUSH, DRY, 0.65 * patches + 0.35 * tufts.r) * (0.55 + 0.9 * tufts.g);
}

float sunshine(vec3 place) {
    vec2 spot = shadow_place(place);
    vec2 blur = 0.5 / vec2(textureSize(shadow_map, 0));
    return 0.5 * (texture(shadow_map, spot + blur).r + texture(shadow_map, spot - blur).r);
}

void main() {
    vec3 place = ray * eye.z / max(-ray.z, 1e-6);
    vec3 light = meadow(eye.xy + place.xy) * (sky_light + sun_light * to_sun.z * sunshine(place));
    if (ray.z >= 0.0 || eye.z <= 0.0) {
        discard;
    }
    float mistiness = MIST_ANGLE / (MIST_ANGLE - normalize(ray).z);
    pixel = tone_mapped(light, max(haze_at(place), mistiness * mistiness * (3.0 - 2.0 * mistiness)));
}
#endif
