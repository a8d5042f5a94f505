layout(location = 0) in vec4 vertex;
layout(location = 1) in vec2 corner;
uniform float size;
uniform int shape;
uniform vec2 pointing;
out vec2 p;  // pixels from the centre

void main() {
    vec3 world = place(vertex);
    vec4 centre = to_clip(world);
    p = corner * (0.5 * size + 1.0);
    if (shape == 4) {
        // An arrowhead fills only a narrow wedge behind the centre.
        float along = corner.x > 0.0 ? 2.0 : -0.45 * size - 1.0;
        p = along * pointing + corner.y * (0.175 * size + 1.5) * vec2(-pointing.y, pointing.x);
    }
    gl_Position = within_reach(world) > 0.5 ? centre + vec4(2.0 * p / viewport * centre.w, 0.0, 0.0) : vec4(2.0, 2.0, 2.0, 1.0);
}
