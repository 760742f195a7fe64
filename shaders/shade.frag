// Averages the ambient occlusion over each 4 by 4 block, leaving out pixels at other depths.
// The result multiplies the picture.

uniform sampler2D image; // from occlusion.frag
out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(image, pixel, 0).y;
    if (depth == 0.0) discard;

    // The depth that six pixels' width makes, in perspective or in parallel projection.
    float tolerance = 6.0 * pixelScale * pixelSize * (depth * depthRows.z - depthRows.x);
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        vec2 other = texelFetch(image, clamp(pixel + ivec2(i & 3, i >> 2) - 2, ivec2(0), ivec2(viewport) - 1), 0).xy;
        if (abs(other.y - depth) <= tolerance) sum += vec2(other.x, 1.0);
    }
    float shadow = min(1.25 * sum.x / sum.y, 0.55) * (1.0 - 0.6 * plan);
    colour = vec4(1.0 - shadow * vec3(1.0, 0.97, 0.9), 1.0); // shadows are slightly cool
}
