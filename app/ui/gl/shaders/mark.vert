layout(location = 0) in vec4 vertex;
uniform float size;

void main() {
    vec3 world = place(vertex);
    gl_Position = within_reach(world) > 0.5 ? to_clip(world) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = size + 2.0;
}
