layout(location = 0) in vec4 before;
layout(location = 1) in vec4 vertex;
layout(location = 2) in vec4 after;
layout(location = 3) in vec2 along_and_width;
layout(location = 4) in vec3 line_tint;
uniform float width;
out vec2 across;  // pixels from the middle of the line, as a fraction that survives perspective
out vec3 place_on_line;  // along, reach, depth
flat out vec3 tint;

vec2 heading(vec4 from, vec4 to) {
    // Homogeneous, so that it holds even when one end is behind the eye.
    vec2 run = (to.xy * from.w - from.xy * to.w) * viewport;
    return dot(run, run) > 1e-14 ? normalize(run) : vec2(0.0);
}

void main() {
    vec3 world = place(vertex);
    vec4 here = to_clip(world);
    vec2 arriving = before == vertex ? vec2(0.0) : heading(to_clip(place(before)), here);
    vec2 leaving = after == vertex ? vec2(0.0) : heading(here, to_clip(place(after)));
    vec2 sum = arriving + leaving;
    float size = length(sum);
    vec2 tangent = size > 1e-3 ? sum / size : leaving;
    float mitre = dot(arriving, arriving) * dot(leaving, leaving) > 0.5 ? 2.0 / max(size, 1.0) : 1.0;
    float side = (gl_VertexID % 2 == 0 ? 1.0 : -1.0) * (0.5 * width + 0.6) * along_and_width.y;
    gl_Position = here + vec4(vec2(-tangent.y, tangent.x) * mitre * side * 2.0 / viewport * here.w, 0.0, 0.0);
    across = vec2(side, 1.0) * here.w;
    place_on_line = vec3(along_and_width.x, within_reach(world), depth_in_picture(world));
    tint = line_tint;
}
