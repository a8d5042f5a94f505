layout(location = 0) in vec4 vertex;
layout(location = 1) in vec2 vertex_uv;
uniform int letter_corners;  // two bits for each face of the cube
out vec3 world;
out vec2 uv;
flat out float letter_corner;  // the row of the texture
out float octaves;  // log2 of the Doppler factor

void main() {
    world = place(vertex);
    uv = vertex_uv;
    letter_corner = float(letter_corners >> 2 * int(6.0 * uv.x) & 3);
    octaves = log2(sqrt(flight.w) / (1.0 - dot(flight.xyz, normalize(eye - world))));
    gl_Position = to_clip(world);
}
