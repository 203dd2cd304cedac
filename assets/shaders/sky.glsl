// The dome of the sky. Below the horizon it dims to a plain backdrop, and above, it is CLOUDY.

varying vec3 color;
#ifdef CLOUDY
varying vec3 in_clouds; // Before the divide.
flat varying vec3 shaded_cloud, sunlit_cloud;
#endif

#ifdef VERTEX
uniform ivec2 lines; // Meridians and parallels.

void main() {
    vec2 at = vec2(gl_VertexID % (lines.x + 1), gl_VertexID / (lines.x + 1)) / vec2(lines);
    float around = 2.0 * PI * fract(at.x);
    float side = 2.0 * at.y - 1.0;
    float up = PI / 2.0 * side * (0.3 + 0.7 * abs(side)); // Closer near the horizon.
    vec3 direction = vec3(cos(up) * vec2(cos(around), sin(around)), sin(up));
    float below = smoothstep(0.0, 0.7, -direction.z);
    color = tone_mapped(sky_towards(direction) * mix(vec3(1.0), vec3(0.1, 0.115, 0.125), below * (2.0 - below))).rgb;
#ifdef CLOUDY
    in_clouds = vec3(direction.xy, 1.0 + direction.z);
    shaded_cloud = tone_mapped(0.55 * horizon).rgb;
    sunlit_cloud = tone_mapped(0.6 * horizon + 0.5 * sun_light).rgb;
#endif
    gl_Position = to_screen * vec4(direction, 0.0);
    gl_Position.z = 0.0;
}
#elif defined(CLOUDY)
uniform sampler2D clouds;

void main() {
    vec4 cloud = texture(clouds, 0.5 + 0.5 * in_clouds.xy / in_clouds.z);
    pixel = vec4(mix(color, mix(shaded_cloud, sunlit_cloud, cloud.g), cloud.r), 1.0);
}
#else
void main() {
    pixel = vec4(color, 1.0);
}
#endif
