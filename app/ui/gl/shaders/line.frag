in vec2 across;
in vec3 place_on_line;
flat in vec3 tint;
uniform float width;
uniform vec4 colour;
uniform vec2 dash;  // period and the inked share of it
uniform float until;
uniform float outline_width;  // a border in the backdrop's colour, which sets the line off from a face of its own hue
uniform vec4 fog;  // the backdrop's colour, and how much of it the farthest parts take on
layout(location = 0) out vec4 fragment;

void main() {
    float inside = 0.5 * width - 0.5 - abs(across.x / across.y);
    float cover = clamp(inside + 1.0, 0.0, 1.0);
    float along = place_on_line.x;
    if (dash.x > 0.0) {
        float phase = along / dash.x;
        float inked = 0.5 * dash.y - abs(fract(phase) - 0.5);
        cover *= clamp(inked / max(fwidth(phase), 1e-6) + 0.5, 0.0, 1.0);
    }
    float alpha = colour.a * cover * clamp(place_on_line.y, 0.0, 1.0);
    if (alpha < 0.02 || along > until) discard;
    vec3 ink = mix(colour.rgb * tint, fog.rgb, fog.a * clamp(place_on_line.z, 0.0, 1.0));
    ink = mix(ink, fog.rgb, clamp(outline_width - inside, 0.0, 1.0) * min(outline_width, 1.0));
    fragment = vec4(ink, 1.0) * alpha;
}
