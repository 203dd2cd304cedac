// The unit of cost in `weald bench frames`: one quad over the whole screen, textured and alpha-tested.

varying vec2 uv;

#ifdef VERTEX
void main() {
    uv = QUAD_CORNER;
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
#else
uniform sampler2D picture;

void main() {
    pixel = texture(picture, uv);
    if (pixel.a < 0.5) {
        discard;
    }
}
#endif
