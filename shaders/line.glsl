// What the vertex shaders of lines share. They draw feature edges, or as CURVE, CAP, GHOST or MASK says.

out Line {
    vec4 colour;
    vec2 corner;      // within a dot, from -1 to 1
    float along;      // metres from the curve's start
    flat float width; // in pixels
    flat int dashes;  // where the pattern is in the extras, or 0
} line;

// edgeColour is a darker shade of the surface, or a lighter one where that is nearly black.
vec3 edgeColour(vec3 surface) { return brightness(surface) < 0.2 ? surface + 0.3 : surface * 0.3; }

// setStyle sets the line's colour, width and dashes at a point with the given clip.w, and returns the width.
float setStyle(Instance instance, float w) {
    line.dashes = 0;
    line.width = pixelScale;

#if defined(CURVE)
    bool whiteOnWhite = dark < 0.5 && all(greaterThan(instance.curve, vec3(0.9)));
    line.colour = vec4(whiteOnWhite ? ink.rgb : visibleOnDark(instance.curve), 1.0);
    if ((instance.state & TINTED) != 0u) line.colour.rgb = instance.front.rgb;
    if (isSelected(instance)) line.colour = accent;
    line.dashes = int(instance.flags & EXTRA);
    line.width *= instance.width;
#elif defined(CAP)
    line.colour = instance.front.a < 1.0 ? vec4(instance.front.rgb * 0.45, 1.0) : vec4(0.07, 0.075, 0.085, 1.0);
    if (plan > 0.5) line.colour = ink;
    if (isSelected(instance)) line.colour.rgb = accent.rgb * 0.4;
    if (instance.front.a == 1.0 && plan < 0.5) line.width *= 1.5; // a plan's fill has weight enough
#else
    // Edges fade as they crowd, or distant detail would turn black.
    float gap = instance.edgeSpacing / (max(w, 1e-9) * pixelSize * pixelScale);
    float strength = clamp((gap - 0.8) / 5.0, 0.0, 1.0);
    line.colour = vec4(edgeColour(instance.front.rgb), strength * (instance.front.a < 1.0 ? 0.5 : 0.8));
    if (plan > 0.5) line.colour = vec4(ink.rgb, 0.6 * line.colour.a);
    if ((instance.flags & CURVE_COLOUR) != 0u) line.colour = vec4(instance.curve, strength);
    if (isSelected(instance)) line.colour = vec4(accent.rgb * 0.45, strength);
#endif
#if defined(GHOST) && defined(CURVE)
    line.colour = vec4(ink.rgb, 0.2);
#elif defined(GHOST)
    line.colour = vec4(ink.rgb, line.colour.a * ((instance.state & GLASSY) != 0u ? 0.5 : 0.14));
#endif

    return line.width;
}
