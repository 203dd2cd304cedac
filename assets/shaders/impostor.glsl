// A distant tree: an impostor view on a quad that faces the eye or, in the variant SHADOW, the sun.

varying vec3 texture_place; // u, v and the layer.
#ifndef SHADOW
varying vec2 visibility;        // To the sky, and to the sun.
flat varying vec4 sun_sides; // How much of each of the view's four suns there is.
flat varying vec4 tint_and_from;
flat varying vec3 air;
#endif

#ifdef VERTEX
uniform samplerBuffer table;
uniform samplerBuffer frames;
uniform ivec2 view_counts; // Per prototype: the number of elevations, and of all views.
uniform float reach;
uniform int part;

const int WHOLE = 0, BOLE = 1, CROWN = 2;

const float GAIN = 1.33; // For dim light, the tone curve is about sqrt(GAIN * light).

// As in tree_light.h: the terrain's sun and sky, the neighbours' shade, and the crowding.
vec2 tree_light_at(vec4 tree_light, float level) {
    float above = clamp((level - tree_light.z) * 2.5 + 1.0 - 0.5 * tree_light.z, 0.0, 1.0);
    return vec2(tree_light.y * (1.0 - 0.5 * tree_light.w * (1.0 - level)), tree_light.x * mix(0.16, 1.0, above));
}

// Impostor pixels skip the tone curve, so its shoulder is applied to the tint instead.
vec3 tone_mapped_tint(vec3 tint) {
    vec3 light = 0.4 * sky_light + 0.2 * sun_light; // As within a crown.
    return linear(foliage_factor(tint * light, 0.0) / foliage_factor(light, 0.0));
}

// As in draw_list.h.
float range_at(float range, vec3 foot) {
    return min(range, 1.0 + 2.5 * max(0.72 + normalize(foot).z, 0.0));
}

// This vertex's place in a view, from its bottom left.
vec2 corner_in(int layer) {
    vec4 trapezoid = texelFetch(frames, 3 * layer + 1);
    vec2 corner = vec2(trapezoid[gl_VertexID & 3], QUAD_CORNER.y);
    if (part == WHOLE) {
        return corner;
    }
    vec3 bole = texelFetch(frames, 3 * layer + 2).xyz; // Left, right and top.
    vec2 waist = mix(trapezoid.xy, trapezoid.zw, bole.z);
    return part == BOLE     ? vec2(bole[gl_VertexID & 1], bole.z * corner.y)
           : corner.y > 0.0 ? corner
                            : vec2(waist[gl_VertexID & 1], bole.z);
}

void main() {
    int row = gl_VertexID / 4 * 4;
    vec4 foot_and_height = texelFetch(table, row);
    vec4 tint_and_example = texelFetch(table, row + 1);
    vec3 foot = foot_and_height.xyz - eye;
    float height = foot_and_height.w;
    float mirror = sign(tint_and_example.w);
    vec4 fade = texelFetch(table, row + 3); // From, presence, range and breadth.
#ifdef SHADOW
    vec3 to_eye = to_sun;
    int view = view_counts.x;
#else
    // Each tree rises out of the painted canopy, and turns to its next view, at its own moment.
    float own = fract(abs(tint_and_example.w));
    height *= clamp(3.0 * morph_weight(foot, reach * range_at(fade.z, foot)) * fade.y - own, 0.0, 1.0);
    vec3 to_eye = -normalize(foot + vec3(0.0, 0.0, height / 2.0));
    float elevation = asin(clamp(to_eye.z, 0.0, 1.0)) * 2.0 / PI;
    int view = min(int(elevation * float(view_counts.x - 1) + 0.25 + 0.5 * own), view_counts.x - 1);
    to_eye.z = max(to_eye.z, 0.0);
    to_eye = normalize(to_eye);
#endif
    int layer = (int(abs(tint_and_example.w)) - 1) * view_counts.y + view;
    vec2 toward = normalize(to_eye.xy + vec2(0.0, -1e-6));
    vec3 right = mirror * vec3(-toward.y, toward.x, 0.0);
    vec3 up = vec3(-toward * to_eye.z, length(to_eye.xy));

    vec2 corner = corner_in(layer);
    vec4 frame = texelFetch(frames, 3 * layer);
    vec2 offset = mix(frame.xy, frame.zw, corner) * (1.0 + (fade.w - 1.0) * vec2(1.0, to_eye.z * to_eye.z));
    float level = mix(corner.y, 0.72, to_eye.z * to_eye.z); // From above, all is crown.
    vec3 place = foot + height * (vec3(lean_at(foot) * level, 0.5) + right * offset.x + up * offset.y);
#ifdef SHADOW
    texture_place = vec3(corner.x, 1.0 - corner.y, float(layer));
    gl_Position = to_shadow * vec4(place, 1.0);
#else
    place += to_eye * to_eye.z * 0.25 * height; // Seen from above, the taller hides the shorter.
    texture_place = vec3(corner.x, 1.0 - corner.y, float(layer));
    float haze = haze_at(foot);
    air = GAIN * air_light(haze);
    vec4 tree_light = texelFetch(table, row + 2);
    visibility = GAIN * (1.0 - haze) * vec2(tree_light_at(tree_light, level).x, tree_light_at(tree_light, 0.1 + 0.9 * level).y);
    vec2 sun = normalize(to_sun.xy + 1e-6);
    vec2 sides = vec2(dot(sun, toward), dot(sun, right.xy));
    sun_sides = max(vec4(sides, -sides), 0.0) * SUN_RANGE / (abs(sides.x) + abs(sides.y));
    tint_and_from = vec4(tone_mapped_tint(tint_and_example.rgb), fade.x);
    gl_Position = to_screen * vec4(place, 1.0);
#endif
}
#else
uniform sampler2DArray colors;
uniform sampler2DArray suns;

void main() {
    vec4 color = texture(colors, texture_place);
#ifdef SHADOW
    pixel = vec4(color.a);
#else
    if (color.a < 0.5 || !is_covered(vec2(tint_and_from.w, 1.0))) {
        discard;
    }
    float sun = dot(texture(suns, texture_place), sun_sides);
    vec3 light = (sky_light + bounce_light()) * visibility.x + sun_light * (sun * visibility.y);
    vec3 tint = color.g > 1.05 * color.r ? tint_and_from.rgb : vec3(1.0); // Not on bark.
    pixel = vec4(sqrt(linear(color.rgb) * tint * light + air), 1.0);
#endif
}
#endif
