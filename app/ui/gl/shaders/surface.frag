in vec3 world;
in vec4 curving;
uniform vec4 colour;
uniform vec4 back_colour;
uniform vec3 light;
layout(location = 0) out vec4 fragment;

void main() {
    // The normal on the side that we see. Taken from the drawn shape, it is right under any shear.
    vec3 normal = cross(dFdy(world), dFdx(world));
    normal /= max(length(normal), 1e-18);
    vec4 paint = gl_FrontFacing ? back_colour : colour;
    float lit = 0.82 + 0.25 * dot(normal, light);
    if (curving.xyz != vec3(0.0)) {
        // Darker where it turns out of sight, which softens its outline there.
        lit = 0.82 + 0.25 * dot(normalize(curving.xyz) * sign(curving.w), light);
        lit *= 0.6 + 0.4 * smoothstep(0.0, 0.4, abs(curving.w));
    }
    fragment = vec4(min(paint.rgb * lit, 1.0), 1.0) * paint.a;
}
