// Shared by every vertex shader. A quaternion is a vec4 in w, x, y, z order, so .x is its w.
uniform vec4 left;
uniform vec4 right;
uniform vec2 divisor;
uniform mat4 model;
uniform mat4 camera;
uniform vec2 viewport;
uniform vec3 eye;
uniform float lift;  // toward the eye, so that a mark wins against the surface it lies on

uniform vec4 flight;  // a velocity, and 1/gamma^2
uniform float delayed;  // 1 to draw each point where it was when its light left for the eye

vec3 seen(vec3 now) {
    vec3 d = now - eye;
    float ahead = dot(d, flight.xyz);
    float root = sqrt(ahead * ahead + dot(d, d) * flight.w);
    return now - flight.xyz * (ahead > 0.0 ? dot(d, d) / (root + ahead) : (root - ahead) / flight.w);
}

vec4 multiply(vec4 p, vec4 q) {
    return vec4(p.x * q.x - dot(p.yzw, q.yzw), p.x * q.yzw + q.x * p.yzw + cross(p.yzw, q.yzw));
}

vec3 place(vec4 vertex) {
    vec4 moved = multiply(multiply(left, vertex), right);
    float below = divisor.x + divisor.y * moved.x;
    if (below < 1e-4) return vec3(1e3);  // at the pole, where 0/0 could land in the middle of the picture
    vec3 world = (model * vec4(moved.yzw / below, 1.0)).xyz;
    return delayed > 0.0 ? seen(world) : world;
}

vec4 to_clip(vec3 world) {
    return camera * vec4(world + lift * normalize(eye - world), 1.0);
}

// 1 near the middle, and 0 before a point could come level with the eye.
float within_reach(vec3 world) {
    return (0.9 - length(world) / length(eye)) / 0.25;
}

// 0 at the front of the picture and 1 at its back.
float depth_in_picture(vec3 world) {
    return 0.5 - 5.0 * dot(world, eye) / dot(eye, eye);
}
