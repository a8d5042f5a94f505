in vec2 p;
uniform float size;
uniform int shape;
uniform vec4 colour;
uniform vec2 pointing;
uniform vec4 fog;
uniform float outline_width;
layout(location = 0) out vec4 fragment;

const int DOT = 0, BEAD = 1, RING = 2, DIAMOND = 3, HEAD = 4;

void main() {
    float radius = 0.5 * size;
    float outside = length(p) - radius;
    vec3 ink = colour.rgb;
    if (shape == RING) {
        outside = abs(outside + 0.16 * radius) - 0.16 * radius;
    } else if (shape == DIAMOND) {
        outside = (abs(p.x) + abs(p.y) - radius) * 0.7071;
    } else if (shape == HEAD) {
        // The tip is at the centre of the sprite.
        vec2 h = vec2(-dot(p, pointing), abs(p.x * pointing.y - p.y * pointing.x));
        outside = max(dot(h, vec2(-0.36, 0.933)), h.x - 0.9 * radius);
    } else if (shape == BEAD) {
        float glint = length(p / radius - vec2(-0.28, -0.32));
        ink = mix(ink * (1.1 - 0.3 * glint), vec3(1.0), 0.75 * (1.0 - smoothstep(0.0, 0.55, glint)));
    }
    ink = mix(ink, fog.rgb, clamp(outside + outline_width + 0.5, 0.0, 1.0) * min(outline_width, 1.0));
    float alpha = colour.a * clamp(0.5 - outside, 0.0, 1.0);
    if (alpha < 0.004) discard;
    fragment = vec4(ink, 1.0) * alpha;
}
