layout(location = 0) in vec4 vertex;
uniform float size;
uniform vec4 colour;
uniform float slab;  // half the thickness of the slice through the centre that is drawn strongly
uniform float faint;  // the opacity of the other points
flat out vec4 ink;

void main() {
    vec3 world = vertex.yzw;
    bool sliced = abs(dot(world, normalize(eye))) < slab;
    ink = vec4(colour.rgb, 1.0) * (sliced ? colour.a : faint);
    gl_Position = camera * vec4(world, 1.0);
    gl_PointSize = sliced ? size : max(0.6 * size, 1.0);
}
