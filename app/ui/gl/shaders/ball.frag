in vec2 from_centre;
uniform vec4 colour;
uniform float width;
layout(location = 0) out vec4 fragment;

// Glass: clear in the middle, denser toward the outline, with a soft light at the upper left.
void main() {
    float radius = length(from_centre);
    float inside = (1.0 - radius) / max(length(vec2(dFdx(radius), dFdy(radius))), 1e-9);
    float grazing = 1.0 - sqrt(max(1.0 - radius * radius, 0.0));
    float glow = max(1.0 - length(from_centre - vec2(-0.35, 0.4)), 0.0);
    float density = max(0.07 + 0.3 * grazing * grazing + 0.1 * glow * glow, clamp(width + 0.5 - inside, 0.0, 1.0));
    fragment = vec4(colour.rgb, 1.0) * colour.a * density * clamp(inside + 0.5, 0.0, 1.0);
}
