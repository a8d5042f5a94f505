layout(location = 0) in vec4 vertex;  // a point of the unit sphere
uniform float size;
uniform vec4 colour;
flat out vec4 ink;

void main() {
    // Dots fade toward the outline, where they are seen closer together, so that an even spread looks even.
    float facing = dot(vertex.yzw, normalize(eye));
    ink = vec4(colour.rgb, 1.0) * colour.a * facing;
    gl_Position = facing > 0.0 ? camera * model * vec4(vertex.yzw, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = size;
}
