// A plain surface, lit at its corners on whichever side is seen.

varying vec3 shade;

#ifdef VERTEX
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

uniform mat4 placement;
uniform vec3 color;

void main() {
    float facing = abs(dot(normalize(mat3(placement) * normal), to_sun));
    shade = tone_mapped(0.4 * color * (sky_light + sun_light * facing)).rgb;
    gl_Position = to_screen * (placement * vec4(position, 1.0));
}
#else
void main() {
    pixel = vec4(shade, 1.0);
}
#endif
