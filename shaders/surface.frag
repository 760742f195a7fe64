in vec3 position;
in vec3 normal;
flat in vec4 front;
flat in vec4 back;
out vec4 colour;

#ifdef TEXTURED
uniform sampler2D image;
in vec2 uv;
#endif

// facing returns the unit normal on the viewer's side. The derivatives are scaled to about 1
// first, as their product would underflow on a small part seen close up.
vec3 facing() {
    vec3 across = dFdx(position), up = dFdy(position);
    float scale = 1.0 / max(abs(across.x) + abs(up.y) + abs(across.z) + abs(up.z), 1e-30);
    vec3 plane = cross(across * scale, up * scale) + vec3(0.0, 0.0, 1e-12);
    if (dot(normal, normal) < 1e-4) return normalize(plane);
    return normalize(dot(normal, plane) < 0.0 ? -normal : normal);
}

// light returns the brightness of a face. The key light stands above the viewer's left shoulder
// and wraps right round, so that no two directions look alike; the sky keeps floors brighter than
// walls, and walls than ceilings. A floor seen from above has exactly its own colour.
float light(vec3 n) {
    const vec3 key = vec3(-0.48, 0.52, 0.7066);
    return min(0.70 + 0.19 * dot(n, key) + 0.07 * n.z + 0.10 * dot(n, toView[2]), 1.0);
}

// rim darkens a curved face where it turns away, since it has no edge to outline it there.
float rim(vec3 n) {
    vec3 toViewer = depthRows.w > 0.0 ? vec3(0.0, 0.0, 1.0) : normalize(-position);
    return dot(normal, normal) < 1e-4 ? 1.0 : mix(0.72, 1.0, smoothstep(0.0, 0.3, dot(n, toViewer)));
}

void main() {
#ifdef MASK
    colour = vec4(1.0);
#else
    colour = gl_FrontFacing ? front : back;
#ifdef TEXTURED
    vec4 texel = texture(image, uv);
    if (uv.x < 1e8) colour *= texel;
#endif
#if !defined(UNLIT) && !defined(CAP)
    // Black takes a little sheen, or its faces could not be told apart.
    vec3 n = facing();
    float lit = light(n) * rim(n), sheen = max(0.22 - brightness(colour.rgb), 0.0);
    colour.rgb = (colour.rgb + sheen * lit) * lit;
#endif
#ifdef TEXTURED
    // Last, since a discarded pixel leaves the derivatives of its neighbours undefined.
    if (colour.a < 0.02) discard;
#endif
#endif
    CUT_PIXEL;
}
