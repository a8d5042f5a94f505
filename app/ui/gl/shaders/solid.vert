layout(location = 0) in vec4 vertex;
layout(location = 1) in vec3 vertex_normal;  // zero where triangles are lit as flat
layout(location = 2) in vec3 vertex_colour;
out vec3 world;
out vec3 smooth_normal;
out vec3 paint;

void main() {
    world = place(vertex);
    smooth_normal = place(vertex + vec4(0.0, vertex_normal)) - world;
    paint = vertex_colour;
    gl_Position = to_clip(world);
}
