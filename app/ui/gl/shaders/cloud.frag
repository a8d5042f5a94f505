flat in vec4 ink;
layout(location = 0) out vec4 fragment;

void main() {
    fragment = ink;
}
