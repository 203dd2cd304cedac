// The faces of a generic model, which come lit. Places are in the units of one depth zone.

varying vec4 color; // Its alpha is the share that haze hides.
varying vec2 on_pattern;
flat varying float patterned;

#ifdef VERTEX
uniform mat4 zone_to_screen;
layout(location = 0) in vec3 place;
layout(location = 1) in vec4 lit_color;
layout(location = 2) in vec4 paint;

void main() {
    color = lit_color;
    on_pattern = paint.xy;
    patterned = paint.z;
    gl_Position = zone_to_screen * vec4(place, 1.0);
}
#else
uniform sampler2D pattern;
uniform vec3 backdrop;

void main() {
    vec3 tint = mix(vec3(1.0), texture(pattern, on_pattern).rgb, patterned);
    pixel = vec4(mix(color.rgb * tint, backdrop, color.a), 1.0);
}
#endif
