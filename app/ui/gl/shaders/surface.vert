layout(location = 0) in vec4 vertex;
layout(location = 1) in vec2 vertex_uv;
out vec3 world;
out vec2 uv;
out float octaves;  // log2 of the Doppler factor

void main() {
    world = place(vertex);
    uv = vertex_uv;
    octaves = log2(sqrt(flight.w) / (1.0 - dot(flight.xyz, normalize(eye - world))));
    gl_Position = to_clip(world);
}
