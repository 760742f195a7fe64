// Ambient occlusion from the depth buffer. Each pixel of a 4 by 4 block looks in other directions,
// and shade.frag averages the block.

uniform sampler2D image; // depth
out vec2 result;         // how much of the sky is hidden, and the depth

const int SAMPLES = 10;
const float GOLDEN_ANGLE = 2.39996323;

float depthAt(ivec2 pixel) { return texelFetch(image, clamp(pixel, ivec2(0), ivec2(viewport) - 1), 0).r; }

// unproject returns a pixel's position in view space, and clip.w there.
vec4 unproject(ivec2 pixel, float depth) {
    depth = max(depth, 1e-12);
    float away = (depthRows.y - depth * depthRows.w) / (depth * depthRows.z - depthRows.x);
    float w = away * depthRows.z + depthRows.w;
    return vec4(((vec2(pixel) + 0.5) * 2.0 / viewport - 1.0 - lens.zw) * w / lens.xy, -away, w);
}

// tangent returns the step along the surface to one side or the other, whichever crosses no outline.
vec3 tangent(ivec2 pixel, ivec2 side, float depth, vec3 centre) {
    float before = depthAt(pixel - side), after = depthAt(pixel + side);
    float missBefore = abs(2.0 * before - depthAt(pixel - 2 * side) - depth);
    float missAfter = abs(2.0 * after - depthAt(pixel + 2 * side) - depth);
    bool forwards = missAfter < missBefore;
    vec3 other = unproject(forwards ? pixel + side : pixel - side, forwards ? after : before).xyz;
    return normalize(forwards ? other - centre : centre - other);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = depthAt(pixel);
    result = vec2(0.0, depth);
    if (depth == 0.0) return;

    vec4 centre = unproject(pixel, depth);
    vec3 normal = normalize(cross(tangent(pixel, ivec2(1, 0), depth, centre.xyz), tangent(pixel, ivec2(0, 1), depth, centre.xyz)));
    float metresPerPixel = centre.w * pixelSize, reach = 2.0 * shadeRadius * metresPerPixel;
    int cell = (pixel.x & 3) + 4 * (pixel.y & 3);
    float turn = float(cell) * 0.39269908, jitter = (float(cell * 7 & 15) + 0.5) / 16.0;
    vec2 direction = vec2(cos(turn), sin(turn));
    const mat2 nextDirection = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
    float hidden = 0.0;
    for (int i = 0; i < SAMPLES; i++) {
        float t = (float(i) + jitter) / float(SAMPLES);
        ivec2 other = pixel + ivec2(round(direction * (1.5 + shadeRadius * t * (0.3 + 0.7 * t))));
        other = clamp(other, ivec2(0), ivec2(viewport) - 1);
        float otherDepth = texelFetch(image, other, 0).r;
        vec3 towards = unproject(other, otherDepth).xyz - centre.xyz;
        float apart = length(towards) + 1e-20;
        float rise = (dot(towards, normal) - 0.7 * metresPerPixel) / apart;
        if (otherDepth > 0.0) hidden += clamp(rise - 0.05, 0.0, 1.0) / (1.0 + 2.0 * apart * apart / (reach * reach));
        direction = nextDirection * direction;
    }
    result.x = hidden / float(SAMPLES);
}
