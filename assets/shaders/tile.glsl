// A terrain tile. From the cheapest: PLAIN; BLENDED, still turning from its parent; WATER, which
// also mirrors the sky; CLOSE, with grain and moving shadows. OVERLAY drapes a map, and WALL is the
// cut through the earth at the terrain's edge.

#if defined(BLENDED) || defined(WATER)
#define HAS_PARENT
#endif
#if defined(WATER) || defined(CLOSE) || defined(WALL)
#define HAS_PLACE
#endif

// The tile's corner from the eye, and its size; its corner in its parent, its reach and its presence;
// its corner and size in the whole terrain; the walls' base and height.
uniform vec4 placing[4];

varying vec4 shading; // u, v, the haze, and a factor on the sun.
#ifdef HAS_PARENT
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
    vec3 at = placing[0].xyz + vec3(vertex.xy * placing[0].w, vertex.z);
    float growth = grown(at, placing[1].z) * placing[1].w;
    at.z += (vertex.w - vertex.z) * (1.0 - growth);
#if defined(OVERLAY)
    vec2 in_terrain = placing[2].xy + vertex.xy * placing[2].zw;
    shading = vec4(in_terrain.x, 1.0 - in_terrain.y, 0.0, 0.0);
#elif defined(WALL)
    shading = vec4(canopy / placing[3].y, (at.z + eye.z - placing[3].x) / placing[3].y, haze_at(at), 0.0);
#else
    shading = vec4(in_picture(vertex.xy), haze_at(at), canopy_shine(at));
#endif
#ifdef HAS_PARENT
    in_parent = vec3(in_picture(placing[1].xy + vertex.xy / 2.0), growth);
#endif
#ifdef HAS_PLACE
    place = at;
#endif
    gl_Position = to_screen * vec4(at, 1.0);
}
#else
uniform sampler2D color, parent_color, surface, grain, shadow_map, overlay;

const float SHARPER = -0.6; // The ground is seen at a slant, which blurs it.

vec3 lit(vec4 ground) {
    return linear(ground.rgb) * (sky_light + sun_light * (SUN_RANGE * ground.a * ground.a * shading.w));
}

#ifdef HAS_PLACE
vec3 with_water(vec3 bed, float share) {
    float nearness = inversesqrt(dot(place, place));
    vec2 world = place.xy + eye.xy;
    float swell = wave(dot(world, vec2(0.11, 0.07)) + 0.1 * time);
    vec2 ripple = vec2(wave(dot(world, vec2(0.9, 0.5)) + 0.6 * swell - 0.5 * time), wave(dot(world, vec2(-0.4, 1.3)) - 0.8 * swell + 0.4 * time));
    vec3 ray = place * nearness;
    float rise = clamp(-ray.z + dot(ripple, ray.xy) * min(0.012, 1.0 * nearness), 0.0, 1.0);
    float low = (1.0 - rise) * (1.0 - rise);
    // Low down it mirrors the wooded shore, and above that the sky.
    vec3 mirrored = mix(sky_light * vec3(0.06, 0.09, 0.05), mix(zenith, horizon, low), smoothstep(0.02, 0.3, rise));
    return mix(bed, mirrored, share * (0.07 + 0.8 * low * low));
}
#endif

void main() {
#if defined(OVERLAY)
    vec4 map = texture(overlay, shading.xy);
    pixel = vec4(mix(vec3(0.4), map.rgb, map.a), 1.0);
#elif defined(WALL)
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    float along = (place.x + place.y + eye.x + eye.y) / placing[3].y;
    float strata = texture(grain, vec2(0.035 * along, 0.9 * shading.y - 0.3 * shading.x)).g;
    vec3 earth = mix(vec3(0.04, 0.027, 0.016), vec3(0.125, 0.095, 0.065), smoothstep(0.02, 0.14, shading.x));
    pixel = developed(earth * 2.0 * strata * (0.5 * sky_light + bounce_light() + sun_light * 0.6 * max(dot(normal, to_sun), 0.0)), shading.z);
#elif defined(CLOSE)
    vec4 ground = texture(color, shading.xy, SHARPER);
    vec4 made_of = texture(surface, shading.xy, SHARPER); // The open sun, rock, litter and water.
    vec3 from_centre = place - shadow_ball.xyz;
    float held = smoothstep(1.0, 0.55, dot(from_centre, from_centre) / (shadow_ball.w * shadow_ball.w));
    float close = smoothstep(4.0, 1.5, dot(place, place) / (shadow_ball.w * shadow_ball.w));
    float sunlit = mix(0.05, 1.0, textureLod(shadow_map, shadow_place(place), 0.0).r);
    ground.a = mix(ground.a, made_of.r * sqrt(sunlit), held * close);
    vec3 grains = texture(grain, (place.xy + mod(eye.xy, 3.7)) / 3.7, SHARPER).rgb;
    float own = 2.0 * mix(mix(grains.r, grains.b, made_of.b), grains.g, made_of.g) - 1.0;
    ground.rgb *= 1.0 + own * close * (1.0 - made_of.a) * vec3(1.1, 1.0, 0.85);
    pixel = developed(with_water(lit(ground), made_of.a), shading.z);
#else
    vec4 ground = texture(color, shading.xy, SHARPER);
#ifdef HAS_PARENT
    ground = mix(texture(parent_color, in_parent.xy, SHARPER), ground, in_parent.z);
#endif
#ifdef WATER
    pixel = developed(with_water(lit(ground), texture(surface, shading.xy, SHARPER).a), shading.z);
#else
    pixel = developed(lit(ground), shading.z);
#endif
#endif
}
#endif
