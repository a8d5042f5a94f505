in vec3 world;
in vec2 uv;
flat in float letter_corner;
in float octaves;
uniform float doppler;
uniform vec4 colour;
uniform float rim;
uniform sampler2D faces;
uniform vec3 light;
layout(location = 0) out vec4 fragment;

void main() {
    // The normal on the side that we see. Taken from the drawn shape, it is right under any shear.
    vec3 normal = cross(dFdy(world), dFdx(world));
    float lit = 0.82 + 0.25 * dot(normal, light) / max(length(normal), 1e-18);
    vec3 face = texture(faces, vec2(uv.x, (letter_corner + uv.y) / 4.0), -0.5).rgb;
    if (doppler > 0.0) {
        // False colour: the face is greyed, and then tinted red or blue by up to an octave.
        vec3 tint = mix(vec3(1.0), octaves < 0.0 ? vec3(1.0, 0.16, 0.1) : vec3(0.15, 0.35, 1.0), min(abs(octaves), 1.0));
        face = tint * (0.4 + 0.6 * dot(face, vec3(0.3, 0.55, 0.15)));
    }
    // The rim is darkened here, because a steep face pokes through the line on its edge.
    vec2 cell = vec2(6.0 * uv.x, uv.y);
    vec2 inside = (0.48 - abs(fract(cell) - 0.5)) / max(fwidth(cell), 1e-9);
    face = mix(colour.rgb, face, clamp(min(inside.x, inside.y) - rim + 0.5, 0.0, 1.0));
    fragment = vec4(min(face * lit, 1.0), 1.0);
}
