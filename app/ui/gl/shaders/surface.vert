layout(location = 0) in vec4 vertex;
layout(location = 1) in vec2 vertex_uv;
out vec3 world;
out vec2 uv;

void main() {
    world = place(vertex);
    uv = vertex_uv;
    gl_Position = to_clip(world);
}
