// Widens a line to a ribbon, since the core profile promises only lines of one pixel.
// A line of no length is a dot.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

in Line { vec4 colour; vec3 position; vec2 corner; float along; flat float width; flat int dashes; } ends[];
out Line { vec4 colour; vec3 position; vec2 corner; float along; flat float width; flat int dashes; } line;

// emit makes a corner some pixels away from the point at t along the line.
void emit(float t, vec2 pixels, vec2 corner) {
    gl_Position = mix(gl_in[0].gl_Position, gl_in[1].gl_Position, t);
    gl_Position.xy += pixels * 2.0 / viewport * gl_Position.w;
    // Faces are set back only far enough for a thin line. A wider one would sink into a sloping face.
    float lift = 2.0 * max(length(pixels) - 0.7 * pixelScale, 0.0) * pixelSize;
    gl_Position.z += lift * (depthRows.y * depthRows.z - depthRows.x) * depthRemap.x;
    vec3 position = mix(ends[0].position, ends[1].position, t);
    CUT(position);
    line.colour = mix(ends[0].colour, ends[1].colour, t);
    line.position = position;
    line.corner = corner;
    line.along = mix(ends[0].along, ends[1].along, t);
    line.width = ends[0].width;
    line.dashes = ends[0].dashes;
    EmitVertex();
}

void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    if (max(a.w, b.w) < nearDistance) return;
    float from = a.w < nearDistance ? (nearDistance - a.w) / (b.w - a.w) : 0.0;
    float to = b.w < nearDistance ? (nearDistance - a.w) / (b.w - a.w) : 1.0;
    vec4 start = mix(a, b, from), end = mix(a, b, to);

    vec2 run = (end.xy / end.w - start.xy / start.w) * viewport;
    run = dot(run, run) > 1e-12 ? normalize(run) : vec2(1.0, 0.0);
    float radius = ends[0].width / 2.0, isDot = 0.0;
#ifdef CURVE
    if (ends[0].along < 0.0) {
        radius += 2.5 * pixelScale;
        isDot = 1.0;
    }
#endif
    run *= radius;
    vec2 side = vec2(-run.y, run.x);
    emit(from, -run - side, isDot * vec2(-1.0, -1.0));
    emit(from, -run + side, isDot * vec2(-1.0, 1.0));
    emit(to, run - side, isDot * vec2(1.0, -1.0));
    emit(to, run + side, isDot * vec2(1.0, 1.0));
}
