layout(location = 0) in vec4 vertex;
layout(location = 2) in vec3 vertex_normal;  // zero on a flat surface
out vec3 world;
out vec4 curving;  // the normal, and its cosine with the line of sight

void main() {
    world = place(vertex);
    curving.xyz = vertex_normal / max(length(vertex_normal), 1e-20);
    curving.w = dot(curving.xyz, normalize(eye - world));
    gl_Position = to_clip(world);
}
