// What every shader starts with. Places are in metres from the eye: east, north and up.

layout(std140) uniform Frame {
    mat4 to_screen;
    mat4 to_shadow;
    vec3 eye;
    float time;
    vec3 to_sun;
    vec3 sun_light;
    vec3 sky_light;
    vec3 zenith;
    vec3 horizon;
    float haze_per_metre;
    vec3 wind; // Its direction, and its speed in m/s.
    vec4 shadow_ball;  // Where the shadow map holds: a centre and a radius.
    vec4 gust_lattice; // Its corner, and in w, one over its side.
};

uniform sampler2D gusts;

#ifdef VERTEX
#define varying out
#else
#define varying in
out vec4 pixel;
#endif

const float PI = 3.14159265;
const float SUN_RANGE = 3.0; // Textures store sunlight over skylight, divided by this.

const float SHARPER = -0.6;  // Ground and leaves are seen at a slant, which blurs them.

// Textures store the square root of linear light: a gamma of 2.
vec3 linear(vec3 stored) {
    return stored * stored;
}

// The share of a place that the air hides.
float haze_at(vec3 place) {
    float air = length(place) * haze_per_metre;
    return air / (1.0 + air);
}

// From light to the screen: a curve with a slight toe and a long shoulder.
vec4 tone_mapped(vec3 light) {
    vec3 lifted = light * (light * 3.0 + 0.32);
    return vec4(sqrt(lifted / (light * (light * 2.9 + 1.5) + 0.26)), 1.0);
}

// What the air adds. Thin haze is bluer than thick.
vec3 air_light(float haze) {
    return horizon * mix(vec3(0.42, 0.58, 0.85), vec3(1.0), haze) * haze;
}

vec4 tone_mapped(vec3 light, float haze) {
    return tone_mapped(light * (1.0 - haze) + air_light(haze));
}

// For light as dim as foliage's, the tone curve is nearly a square root, so it can be evaluated per
// vertex: a texel times this factor is the tone-mapped pixel.
vec3 foliage_factor(vec3 light, float haze) {
    const vec3 usual = vec3(0.3, 0.38, 0.2);
    return tone_mapped(linear(usual) * light, haze).rgb / usual;
}

vec3 sky_towards(vec3 direction) {
    float low = pow(1.0 - clamp(direction.z, 0.0, 1.0), 7.0);
    float sunward = max(dot(direction, to_sun), 0.0);
    float glow = 0.05 * pow(sunward, 6.0) + 0.35 * pow(sunward, 60.0);
    return mix(zenith, horizon, low) + sun_light * glow;
}

// Where a place lies in the shadow map.
vec2 shadow_place(vec3 place) {
    return (to_shadow * vec4(place, 1.0)).xy * 0.5 + 0.5;
}

// How far a tree's top leans at a place, as a share of its height.
vec2 lean_at(vec3 place) {
    return textureLod(gusts, (place.xy - gust_lattice.xy) * gust_lattice.w, 0.0).xy;
}

// From 0 at `reach` metres, where a node is refined, to 1 nearer: how far a place has changed from
// the coarser level. It is smooth across the ground, so no ring shows.
float morph_weight(vec3 place, float reach) {
    return smoothstep(0.0, 0.28, 1.0 - length(place) / reach);
}

// A smooth wave from -1 to 1, cheaper than a sine.
float wave(float turns) {
    float saw = fract(turns) * 2.0 - 1.0;
    return 4.0 * saw * (1.0 - abs(saw));
}

// The sun that reaches the ground: past the crowns, or through a gap in them, which sways.
float sun_past_trees(sampler2D shadow_map, sampler2D grain, vec3 place) {
    const float period = 41.0; // Metres, as in ground_pictures.h.
    vec2 sway = wind.xy * (0.012 * wind.z * wave(0.21 * time));
    float fleck = textureLod(grain, (place.xy + mod(eye.xy, period) + sway) / period, 0.0).a;
    return mix(0.06 + 0.94 * fleck, 1.0, textureLod(shadow_map, shadow_place(place), 0.0).r);
}

// Which corner of its quad a vertex is.
#define QUAD_CORNER vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1)

// What comes up from sunlit ground and foliage.
vec3 bounce_light() {
    return sun_light * vec3(0.085, 0.095, 0.04);
}

#ifdef FRAGMENT
// Whether this pixel is in the share [from, to) that a level of detail covers. The ranks are the
// R2 sequence (Roberts 2018), which spreads any share evenly.
bool is_covered(vec2 share) {
    float rank = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
    return rank >= share.x && rank < share.y;
}
#endif
