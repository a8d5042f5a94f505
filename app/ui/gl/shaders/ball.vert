layout(location = 0) in vec4 vertex;
out vec2 from_centre;

void main() {
    from_centre = vertex.yz;
    gl_Position = to_clip(place(vertex));
}
