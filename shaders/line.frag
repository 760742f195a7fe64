in Line { vec4 colour; vec2 corner; float along; flat float width; flat int dashes; } line;
out vec4 colour;

#ifdef CURVE
// A pattern is its count, its period, and then alternating drawn and blank lengths.
uniform samplerBuffer extras;

// inDash reports whether the pen is down. A pattern too fine to make out is doubled until it shows.
bool inDash(float metresPerPixel) {
    int count = int(texelFetch(extras, line.dashes).r);
    float period = texelFetch(extras, line.dashes + 1).r;
    float shortestPeriod = 4.0 * float(count) * line.width * metresPerPixel;
    float stretch = exp2(max(ceil(log2(shortestPeriod / period)), 0.0));
    float at = mod(line.along / stretch, period);
    float dotLength = 1.5 * line.width * metresPerPixel / stretch;
    for (int i = 0; i < count && at >= 0.0; i += 2) {
        float drawn = texelFetch(extras, line.dashes + 2 + i).r;
        if (at < max(drawn, dotLength)) return true;
        at -= drawn + texelFetch(extras, line.dashes + 3 + i).r;
    }
    return false;
}
#endif

void main() {
    colour = line.colour;
#ifdef CURVE
    float metresPerPixel = length(vec2(dFdx(line.along), dFdy(line.along)));
    float radius = length(line.corner);
    colour.a *= clamp((1.0 - radius) * (line.width / 2.0 + 2.5 * pixelScale) + 0.5, 0.0, 1.0);
    if (colour.a == 0.0 || (line.dashes != 0 && line.along >= 0.0 && !inDash(metresPerPixel))) discard;
#endif
#ifdef MASK
    colour = vec4(1.0);
#endif
    CUT_PIXEL;
}
