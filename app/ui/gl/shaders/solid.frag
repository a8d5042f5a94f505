in vec3 world;
in vec3 smooth_normal;
in vec3 paint;
uniform vec3 eye;
uniform vec3 light;
uniform float grey;
uniform vec4 colour;  // an opacity under 1 makes a ghost of this one colour
layout(location = 0) out vec4 fragment;

void main() {
    vec3 flat_normal = cross(dFdy(world), dFdx(world));
    vec3 normal = dot(smooth_normal, smooth_normal) > 1e-10 ? smooth_normal : flat_normal;
    normal /= max(length(normal), 1e-18);
    float facing = dot(normal, normalize(eye - world));
    // Darker where it turns out of sight, which outlines it against a white page.
    float lit = (0.62 + 0.42 * sign(facing) * dot(normal, light)) * (0.62 + 0.38 * smoothstep(0.0, 0.45, abs(facing)));
    fragment = vec4(min((colour.a < 1.0 ? colour.rgb : mix(paint, vec3(max(paint.r, max(paint.g, paint.b))), grey)) * lit, 1.0), 1.0) * colour.a;
}
