// Lines of one pixel, which OpenGL draws by itself.

layout(location = 0) in vec3 meshPosition;
layout(location = 2) in int slot; // for each vertex of merged meshes, else for each instance

void main() {
    Instance instance = readInstance(slot);
    vec3 position = viewPosition(instance, meshPosition);
    gl_Position = project(position, instance.rank);
    CUT(position);

    setStyle(instance, gl_Position.w);
    line.corner = vec2(0.0);
    line.along = 0.0;
}
