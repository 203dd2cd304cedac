// A line with round ends, as a quad that faces the screen.

noperspective varying vec2 spot; // Along and across the line, in half widths from its start.
flat varying float line_length;  // Likewise.
flat varying vec3 color;

#ifdef VERTEX
uniform samplerBuffer table;

const vec2 CORNERS[6] = vec2[](vec2(0, -1), vec2(1, -1), vec2(1, 1), vec2(0, -1), vec2(1, 1), vec2(0, 1));
const float NEAREST = 0.01; // Metres ahead of the eye.

// `end`, or where the line from `other` passes behind the eye.
vec4 in_front(vec4 end, vec4 other) {
    return end.w >= NEAREST ? end : mix(end, other, (NEAREST - end.w) / (other.w - end.w));
}

void main() {
    vec4 from_and_width = texelFetch(table, gl_VertexID / 6 * 2);
    vec4 to_and_color = texelFetch(table, gl_VertexID / 6 * 2 + 1);
    vec4 from = to_screen * vec4(from_and_width.xyz, 1.0);
    vec4 to = to_screen * vec4(to_and_color.xyz, 1.0);
    vec4 start = in_front(from, to);
    vec4 end = in_front(to, from);

    mat4 rows = transpose(to_screen);
    vec2 half_width = from_and_width.w * vec2(length(rows[0]) / length(rows[1]), 1.0);
    vec2 line = (end.xy / end.w - start.xy / start.w) / half_width;
    line_length = length(line);
    vec2 along = line_length > 1e-3 ? line / line_length : vec2(1.0, 0.0);
    vec2 corner = CORNERS[gl_VertexID % 6];
    spot = vec2(mix(-1.0, line_length + 1.0, corner.x), corner.y);
    vec2 offset = spot.x * along + spot.y * vec2(-along.y, along.x);

    bool is_behind = max(from.w, to.w) < NEAREST;
    gl_Position = is_behind ? vec4(2.0, 2.0, 0.0, 1.0) : vec4(start.xy / start.w + offset * half_width, 0.0, 1.0);
    color = vec3((ivec3(to_and_color.w) >> ivec3(16, 8, 0)) & 255) / 255.0;
}
#else
void main() {
    if (length(spot - vec2(clamp(spot.x, 0.0, line_length), 0.0)) > 1.0) {
        discard;
    }
    pixel = vec4(color, 1.0);
}
#endif
