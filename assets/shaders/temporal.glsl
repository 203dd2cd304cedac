// Averages a frame with those before it. The faster a pixel moves, the less of its past it keeps:
// what moves fast hides its jagged edges, but would leave a trail.

varying vec2 screen; // From -1 to 1.

#ifdef VERTEX
void main() {
    screen = 2.0 * QUAD_CORNER - 1.0;
    gl_Position = vec4(screen, 0.0, 1.0);
}
#else
uniform sampler2D frame, depths, history;
uniform mat4 to_history;
uniform float most_kept;
uniform float sway; // How far leaves on the near plane would have moved, as `screen` measures it.

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, at, 0).r;
    vec4 was = to_history * vec4(screen, 2.0 * depth - 1.0, 1.0);
    was.xy /= max(was.w, 1e-9);
    vec3 moved = vec3(was.xy - screen, sway * (1.0 - depth));
    float kept = max(abs(was.x), abs(was.y)) < 1.0 ? most_kept * max(1.0 - 2500.0 * dot(moved, moved), 0.0) : 0.0;
    pixel = mix(texelFetch(frame, at, 0), textureLod(history, 0.5 * was.xy + 0.5, 0.0), kept);
}
#endif
