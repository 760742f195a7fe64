// Triangles: lit by default, or as UNLIT, CAP, GHOST or MASK says.

layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal; // of any length; zero on a flat face
layout(location = 2) in int slot;        // for each vertex of merged meshes, else for each instance

out vec3 position;
out vec3 normal;
flat out vec4 front;
flat out vec4 back;

#ifdef TEXTURED
uniform samplerBuffer extras;
out vec2 uv;
#endif

// daylit brightens middle tones as daylight does, greys most, and keeps their hue. Bright colours
// stay as they are. Without it, the half grey that some programs give to everything looks like dusk.
vec3 daylit(vec3 colour) {
    float high = brightness(colour), low = min(colour.r, min(colour.g, colour.b));
    float greyness = (low + 0.01) / (high + 0.01);
    return colour * (1.0 + (1.0 - high) * mix(0.3, 0.8, greyness));
}

void main() {
    Instance instance = readInstance(slot);
#ifdef UNLIT
    // A label is set in ems about its anchor, and stops growing when the camera comes near.
    const float largestEm = 17.0; // logical pixels
    if ((instance.flags & LABEL) != 0u) {
        float metresPerPixel = pixelSize * abs(depthRows.w - (toView * instance.offset).z * depthRows.z);
        instance.linear *= min(1.0, largestEm * pixelScale * metresPerPixel / length(instance.linear[0]));
    }
#endif
    position = viewPosition(instance, meshPosition);
    gl_Position = project(position, instance.rank);
    CUT(position);

    mat3 m = instance.linear;
    normal = toView * (mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * meshNormal);
    normal *= inversesqrt(max(dot(normal, normal), 1e-36));

    front = instance.front;
    back = vec4(instance.back, front.a);

    // In a floor plan, what lies below the cut fades into the sheet, and what is cut leans to the ink.
    // A tint is spared that, as it must match its legend.
    bool tinted = (instance.state & TINTED) != 0u;
    vec3 sheet = paper.rgb * 1.06;
#if defined(GHOST)
    front = back = (instance.state & GLASSY) != 0u ? vec4(front.rgb, 0.3 * front.a) : ghost;
#elif !defined(UNLIT) && !defined(CAP)
    if (!tinted) {
        front.rgb = mix(daylit(front.rgb), sheet, 0.75 * plan);
        back.rgb = mix(daylit(back.rgb), sheet, 0.75 * plan);
    }
#elif defined(UNLIT)
    front.rgb = visibleOnDark(front.rgb);
    back.rgb = visibleOnDark(back.rgb);
    // The patch behind a label is marked by having a normal.
    if ((instance.flags & LABEL) != 0u && meshNormal.z > 0.0) front = back = vec4(sheet, 0.85);
#else
    if (front.a == 1.0) front.rgb = plan > 0.5 && !tinted ? mix(front.rgb, ink.rgb, 0.75) : front.rgb * 0.66;
    // A cap has no normal. In its place is how far it pales towards the sheet, in a section and in a plan.
    if (!tinted) front.rgb = mix(front.rgb, sheet, mix(meshNormal.x, meshNormal.y, plan) / 127.0);
    back = front;
#endif
    if (isSelected(instance) && (instance.state & GLASSY) == 0u) {
        front = vec4(mix(front.rgb, accent.rgb, 0.75), max(front.a, 0.45));
        back = front;
    }
#if !defined(CAP) && !defined(UNLIT)
    if ((instance.flags & CLOSED) != 0u) back.a = 0.0; // a pane of glass counts once
#endif

#ifdef TEXTURED
    int at = int((instance.flags + 2u * uint(gl_VertexID)) & EXTRA);
    uv = vec2(texelFetch(extras, at).r, 1.0 - texelFetch(extras, at + 1).r);
    if (tinted || isSelected(instance)) uv = vec2(1e9); // their colour replaces the image
#endif
}
