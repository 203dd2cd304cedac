// A tree's own mesh, carried by its bones. Variants: BARK, LEAVES and SHADOW.

varying vec4 texture_place; // u, v, the layer, and the haze.
varying vec3 light;         // On leaves, their foliage_factor.
flat varying vec2 share;

#ifdef VERTEX
layout(location = 0) in vec4 position_and_flutter;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec3 rest_normal;
layout(location = 3) in vec4 baked;   // Sun, sky, the leaf's phase, and the second bone's share.
layout(location = 4) in vec4 tint;    // And the translucency.
layout(location = 5) in uvec4 indices; // Two bones, the layer and the slot.

uniform samplerBuffer table;

const float TINT_RANGE = 16.0; // As in lit_mesh.h.

vec3 rotated(vec4 rotation, vec3 v) {
    return v + 2.0 * cross(rotation.xyz, cross(rotation.xyz, v) + rotation.w * v);
}

vec3 carried(int bone_row, vec3 point, inout vec3 normal) {
    vec4 rotation = texelFetch(table, bone_row);
    vec4 placement = texelFetch(table, bone_row + 1);
    normal = rotated(rotation, normal);
    return rotated(rotation, point * placement.w) + placement.xyz;
}

// From -1 to 1: each leaf shakes at its own pace, the harder the stronger the wind.
float shaking(float phase) {
    float strength = wind.z / (wind.z + 7.0);
    return strength * (0.65 * wave(time * (1.1 + phase) + 7.0 * phase) + 0.35 * wave(time * 3.7 + 23.0 * phase));
}

// impostor_baker.c repeats the sunlight terms of these two functions.
vec3 leaf_light(vec3 normal, vec3 to_eye) {
    float seen_side = clamp(4.0 * dot(normal, to_eye), -1.0, 1.0);
    float facing = seen_side * dot(normal, to_sun);
    float against_sun = max(-dot(to_eye, to_sun), 0.0);
    float through = tint.a * (max(-facing, 0.0) + 0.4 * against_sun * against_sun);
    vec3 sun = 0.32 + 0.68 * max(facing, 0.0) + through * vec3(1.05, 1.15, 0.35);
    vec3 glow = bounce_light() * (0.5 + 2.5 * tint.a);
    return baked.x * sun_light * sun + baked.y * (sky_light * (0.85 + 0.15 * seen_side * normal.z) + glow);
}

vec3 bark_light(vec3 normal, vec3 to_eye) {
    float facing = dot(normal, to_sun);
    vec3 ambient = sky_light * (0.5 + 0.3 * normal.z + 0.32 * facing) + bounce_light() * 1.2;
    ambient *= 0.55 + 0.6 * max(dot(normal, to_eye), 0.0); // At a slant, one sees into the furrows' shade.
    return baked.x * sun_light * max(facing, 0.0) + baked.y * ambient;
}

void main() {
    vec4 slot = texelFetch(table, int(indices.w));
    int first_bone = int(slot.x);
    vec3 point = position_and_flutter.xyz;
    vec3 normal = rest_normal;
#ifndef BARK
    point += rest_normal * position_and_flutter.w * shaking(baked.z);
#endif
    vec3 place = carried(first_bone + 2 * int(indices.x), point, normal);
#ifndef LEAVES
    vec3 unused = rest_normal;
    place = mix(place, carried(first_bone + 2 * int(indices.y), point, unused), baked.w);
#endif
    share = slot.yz;
    texture_place = vec4(uv, float(indices.z), haze_at(place));
#if defined(SHADOW)
    gl_Position = to_shadow * vec4(place, 1.0);
#elif defined(LEAVES)
    light = foliage_factor(TINT_RANGE * linear(tint.rgb) * leaf_light(normal, -normalize(place)), texture_place.w);
    gl_Position = to_screen * vec4(place, 1.0);
#else
    light = TINT_RANGE * linear(tint.rgb) * bark_light(normal, -normalize(place));
    gl_Position = to_screen * vec4(place, 1.0);
#endif
}
#else
uniform sampler2DArray pictures;

// The alpha-test threshold. It rises for a card seen edge-on, whose leaves blur into a solid streak.
float least_alpha() {
    vec2 across = dFdx(texture_place.xy);
    vec2 down = dFdy(texture_place.xy);
    float squareness = abs(across.x * down.y - across.y * down.x) / (dot(across, across) + dot(down, down) + 1e-20);
    return clamp(1.35 - 2.9 * squareness, 0.5, 0.99);
}

void main() {
    vec4 surface = texture(pictures, texture_place.xyz, SHARPER);
#if defined(SHADOW)
    pixel = vec4(surface.a * (share.y - share.x));
#elif defined(LEAVES)
    if (surface.a < least_alpha() || !is_covered(share)) {
        discard;
    }
    pixel = vec4(surface.rgb * light, 1.0);
#else
    if (!is_covered(share)) {
        discard;
    }
    pixel = tone_mapped(linear(surface.rgb) * light, texture_place.w);
#endif
}
#endif
