// A terrain tile. From the cheapest: PLAIN; BLENDED, still turning from its parent; CLOSE, with
// grain and moving shadows. OVERLAY drapes a map, and WALL is the cut through the earth at the
// terrain's edge.

#if defined(CLOSE) || defined(WALL)
#define HAS_PLACE
#endif

// The tile's corner from the eye, and its size; its corner in its parent, its reach and its presence;
// its corner and size in the overlay; the walls' base and height.
uniform vec4 placement[4];

varying vec4 shading; // u, v, the haze, and a factor on the sun.
varying float rise;   // Of the line of sight, mirrored in level water.
#ifdef BLENDED
varying vec3 in_parent; // u, v, and how far the tile has grown from it.
#endif
#ifdef HAS_PLACE
varying vec3 place;
#endif

#ifdef VERTEX
layout(location = 0) in vec4 vertex; // East and north in the tile, its height and its parent's.
layout(location = 1) in float canopy;

vec2 in_picture(vec2 share) {
    return (share * 255.0 + 0.5) / 256.0;
}

// A canopy hides its own shadows from an eye that has the sun behind it, and pales in a gust.
float canopy_shine(vec3 at) {
    float with_sun = dot(normalize(-at), to_sun) - to_sun.z;
    return 1.0 + canopy * (0.45 * with_sun + 5.0 * length(lean_at(at)));
}

void main() {
    vec3 at = placement[0].xyz + vec3(vertex.xy * placement[0].w, vertex.z);
    float growth = morph_weight(at, placement[1].z) * placement[1].w;
    at.z += (vertex.w - vertex.z) * (1.0 - growth);
#if defined(OVERLAY)
    vec2 in_overlay = placement[2].xy + vertex.xy * placement[2].zw;
    shading = vec4(in_overlay.x, 1.0 - in_overlay.y, 0.0, 0.0);
#elif defined(WALL)
    shading = vec4(canopy / placement[3].y, (at.z + eye.z - placement[3].x) / placement[3].y, haze_at(at), 0.0);
#else
    shading = vec4(in_picture(vertex.xy), haze_at(at), canopy_shine(at));
#endif
    rise = max(-normalize(at).z, 0.0);
#ifdef BLENDED
    in_parent = vec3(in_picture(placement[1].xy + vertex.xy / 2.0), growth);
#endif
#ifdef HAS_PLACE
    place = at;
#endif
    gl_Position = to_screen * vec4(at, 1.0);
}
#else
uniform sampler2D color, parent_color, surface, grain, shadow_map, overlay;

// Water, and nothing else on the ground, is painted bluer than it is red; that spares a picture.
float water_in(vec4 ground) {
    return clamp(11.0 * (ground.b - ground.r) - 0.1, 0.0, 1.0);
}

// Low down, water mirrors the wooded shore, and above that the sky.
vec3 lit(vec4 ground, float water, float mirrored_rise) {
    vec3 own = linear(ground.rgb) * (sky_light + sun_light * (SUN_RANGE * ground.a * ground.a * shading.w));
    float low = (1.0 - mirrored_rise) * (1.0 - mirrored_rise);
    vec3 mirrored = mix(sky_light * vec3(0.05, 0.08, 0.04), mix(zenith, horizon, low * low), min(4.0 * mirrored_rise, 1.0));
    return mix(own, mirrored, water * (0.03 + 0.7 * low * low));
}

#ifdef CLOSE
float rippled_rise() {
    float nearness = inversesqrt(dot(place, place));
    vec2 world = place.xy + eye.xy;
    float swell = wave(dot(world, vec2(0.11, 0.07)) + 0.1 * time);
    vec2 ripple = vec2(wave(dot(world, vec2(0.9, 0.5)) + 0.6 * swell - 0.5 * time), wave(dot(world, vec2(-0.4, 1.3)) - 0.8 * swell + 0.4 * time));
    return clamp((dot(ripple, place.xy) * min(0.014, 0.4 * nearness) - place.z) * nearness, 0.0, 1.0);
}
#endif

void main() {
#if defined(OVERLAY)
    vec4 map = texture(overlay, shading.xy);
    bool is_inside = shading.xy == clamp(shading.xy, 0.0, 1.0);
    pixel = vec4(mix(vec3(0.4), map.rgb, is_inside ? map.a : 0.0), 1.0);
#elif defined(WALL)
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    float along = (place.x + place.y + eye.x + eye.y) / placement[3].y;
    float strata = texture(grain, vec2(0.035 * along, 0.9 * shading.y - 0.3 * shading.x)).g;
    vec3 earth = mix(vec3(0.03, 0.02, 0.012), vec3(0.1, 0.076, 0.052), smoothstep(0.02, 0.14, shading.x));
    vec3 water = mix(vec3(0.008, 0.03, 0.05), vec3(0.025, 0.085, 0.13), min(-4.0 * shading.x, 1.0));
    pixel = tone_mapped((shading.x < 0.0 ? water : earth * 2.0 * strata) * (0.6 * sky_light + bounce_light() + sun_light * 0.6 * max(dot(normal, to_sun), 0.0)), shading.z);
#elif defined(CLOSE)
    vec4 ground = texture(color, shading.xy, SHARPER);
    vec3 surface_texel = texture(surface, shading.xy, SHARPER).rgb; // The open sun, rock and litter.
    float water = water_in(ground);
    vec3 from_centre = place - shadow_ball.xyz;
    float held = smoothstep(1.0, 0.55, dot(from_centre, from_centre) / (shadow_ball.w * shadow_ball.w));
    float close = smoothstep(4.0, 1.5, dot(place, place) / (shadow_ball.w * shadow_ball.w));
    ground.a = mix(ground.a, surface_texel.r * sqrt(sun_past_trees(shadow_map, grain, place)), held * close);
    vec3 grains = texture(grain, (place.xy + mod(eye.xy, 3.7)) / 3.7, SHARPER).rgb;
    float own = 2.0 * mix(mix(grains.r, grains.b, surface_texel.b), grains.g, surface_texel.g) - 1.0;
    ground.rgb *= 1.0 + own * close * (1.0 - water) * vec3(1.1, 1.0, 0.85);
    pixel = tone_mapped(lit(ground, water, rippled_rise()), shading.z);
#else
    vec4 ground = texture(color, shading.xy, SHARPER);
#ifdef BLENDED
    ground = mix(texture(parent_color, in_parent.xy, SHARPER), ground, in_parent.z);
#endif
    pixel = tone_mapped(lit(ground, water_in(ground), rise), shading.z);
#endif
}
#endif
