// Widens a line to a ribbon of two triangles, since the core profile promises only lines of one pixel.
// A line of no length is a dot.
//
// Each of the six corners fetches both ends of its line. A geometry shader would be shorter, but
// Apple's processors emulate those, and stall at every run of a multi-draw.

uniform usamplerBuffer indices;  // two for each line
uniform usamplerBuffer vertices; // the position, and of a curve the length so far, or -1 for a dot
uniform usamplerBuffer slots;    // for each vertex of merged meshes, else for each instance
uniform int firstSlot;           // of an instanced mesh, or -1

void main() {
    // The bits say which corners lie at the line's end, and which on its left.
    int first = gl_VertexID / 6 * 2, number = gl_VertexID % 6;
    bool atEnd = (0x2C >> number & 1) != 0, onLeft = (0x32 >> number & 1) != 0;
    vec2 corner = vec2(atEnd ? 1.0 : -1.0, onLeft ? 1.0 : -1.0);

    int indexA = int(texelFetch(indices, first).r), indexB = int(texelFetch(indices, first + 1).r);
    vec4 vertexA = uintBitsToFloat(texelFetch(vertices, indexA)), vertexB = uintBitsToFloat(texelFetch(vertices, indexB));
    Instance instance = readInstance(int(texelFetch(slots, firstSlot < 0 ? indexA : firstSlot + gl_InstanceID).r));
    vec3 positionA = viewPosition(instance, vertexA.xyz), positionB = viewPosition(instance, vertexB.xyz);
    vec4 a = project(positionA, instance.rank), b = project(positionB, instance.rank);

    // What lies behind the camera has no direction on the screen, so it is cut off first.
    bool behind = max(a.w, b.w) < nearDistance;
    float crossing = (nearDistance - a.w) / (b.w - a.w);
    float from = a.w < nearDistance && !behind ? crossing : 0.0;
    float to = b.w < nearDistance && !behind ? crossing : 1.0;
    vec4 start = mix(a, b, from), end = mix(a, b, to);
    float t = atEnd ? to : from;
    gl_Position = atEnd ? end : start;

    vec3 position = mix(positionA, positionB, t);
    CUT(position);
    float width = setStyle(instance, gl_Position.w);
    line.corner = vec2(0.0);
    line.along = 0.0;

    float radius = width / 2.0;
#ifdef CURVE
    line.along = mix(vertexA.w, vertexB.w, t);
    if (vertexA.w < 0.0) {
        radius += 2.5 * pixelScale;
        line.corner = corner;
    }
#endif

    vec2 run = (end.xy / end.w - start.xy / start.w) * viewport;
    run = dot(run, run) > 1e-12 ? normalize(run) : vec2(1.0, 0.0);
    vec2 pixels = radius * (corner.x * run + corner.y * vec2(-run.y, run.x));
    gl_Position.xy += pixels * 2.0 / viewport * gl_Position.w;

    // Faces are set back only far enough for a thin line. A wider one would sink into a sloping face.
    float lift = 2.0 * max(length(pixels) - 0.7 * pixelScale, 0.0) * pixelSize;
    gl_Position.z += lift * (depthRows.y * depthRows.z - depthRows.x) * depthRemap.x;

    if (behind) gl_Position = vec4(2.0, 2.0, 2.0, 1.0); // outside the picture
}
