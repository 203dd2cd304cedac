// A tuft of grass, flowers or fern, which shrinks away towards the end of its reach.

varying vec3 texture_place; // u, v and the layer.
varying vec3 factor;

#ifdef VERTEX
uniform samplerBuffer table;
uniform sampler2D shadow_map, grain;

void main() {
    int row = gl_VertexID / 4 * 3;
    vec4 foot_and_height = texelFetch(table, row);
    vec4 color_and_sun = texelFetch(table, row + 1);
    vec2 picture_and_reach = texelFetch(table, row + 2).xy;
    vec3 foot = foot_and_height.xyz - eye;
    float distance = length(foot);
    float height = foot_and_height.w * smoothstep(1.0, 0.6, distance / picture_and_reach.y);

    vec2 corner = QUAD_CORNER;
    vec2 away = normalize(foot.xy + 1e-6);
    vec2 right = sign(picture_and_reach.x) * vec2(away.y, -away.x);
    float breadth = 1.35 + 0.03 * distance; // The few that remain far off stand for many.
    float ripple = wave(0.9 * time - 0.22 * dot(foot_and_height.xy, wind.xy) + foot_and_height.w * 2.0);
    vec2 lean = lean_at(foot) * (7.0 + 3.0 * ripple);
    lean = lean / (1.0 + length(lean)) + away * 0.7 * max(-foot.z / distance, 0.0); // And back, from above.
    vec3 place = foot + height * vec3(right * (corner.x - 0.5) * breadth + lean * corner.y, corner.y - 0.08);

    float held = smoothstep(1.0, 0.75, length(place - shadow_ball.xyz) / shadow_ball.w);
    float sunlit = mix(0.5, sun_past_trees(shadow_map, grain, place), held);
    float against_sun = max(dot(foot / distance, to_sun), 0.0);
    float sun = color_and_sun.w * sunlit * (1.0 + 0.8 * against_sun * corner.y);
    factor = 2.0 * tone_mapped(color_and_sun.rgb * (sky_light + sun_light * sun), haze_at(foot)).rgb;
    texture_place = vec3(corner.x, 1.0 - corner.y, abs(picture_and_reach.x) - 1.0);
    gl_Position = to_screen * vec4(place, 1.0);
}
#else
uniform sampler2DArray pictures;

void main() {
    vec4 color = texture(pictures, texture_place, 2.0 * SHARPER);
    if (color.a < 0.5) {
        discard;
    }
    pixel = vec4(color.rgb * factor, 1.0);
}
#endif
