// What every shader knows about the frame. It mirrors frameUniforms in render/uniforms.go.
//
// View space has its origin at the camera, x to the right, y up and z towards the viewer.
// Depth is reversed: 1 is near and 0 is far. Colours are sRGB throughout.
layout(std140) uniform Frame {
    mat3 toView;        // turns world directions
    vec4 originHigh;    // view space's origin in the world is originHigh + originLow
    vec4 originLow;
    vec4 lens;          // clip.xy = view.xy * lens.xy + clip.w * lens.zw
    vec4 depthRows;     // clip.zw = distance * depthRows.xz + depthRows.yw
    vec4 sections[24];  // in view space, positive on the side that is kept; all 0 if not in use
    vec4 paper;         // the background
    vec4 ink;
    vec4 accent;
    vec4 ghost;
    vec2 viewport;      // in pixels
    vec2 depthRemap;    // from depths of 0 to 1 to the range that the driver clips to
    float pixelScale;   // pixels in one logical pixel
    float pixelSize;    // metres in one pixel where clip.w is 1
    float rankDepth;    // what the highest rank adds to clip.z
    float nearDistance; // at which lines are clipped
    float shadeRadius;  // reach of ambient occlusion, in pixels
    float plan;         // 1 in a floor plan
    float dark;         // 1 on the dark theme
};

// project returns clip coordinates. Of two faces in one plane, that of the higher rank is in front.
vec4 project(vec3 position, float rank) {
    vec2 zw = -position.z * depthRows.xz + depthRows.yw;
    float z = zw.x + rank * rankDepth;
    return vec4(position.xy * lens.xy + zw.y * lens.zw, z * depthRemap.x + zw.y * depthRemap.y, zw.y);
}

float brightness(vec3 colour) { return max(colour.r, max(colour.g, colour.b)); }

// visibleOnDark swaps black for ink on the dark theme.
vec3 visibleOnDark(vec3 colour) { return dark > 0.5 && brightness(colour) < 0.25 ? ink.rgb : colour; }

// cutSlack keeps a cap from being cut by the plane that it lies in. It is a quarter of a pixel.
float cutSlack(vec3 position) {
#ifdef CAP
    return 0.25 * pixelSize * abs(depthRows.w - position.z * depthRows.z) + 5e-5;
#else
    return 0.0;
#endif
}

// The first six sections clip primitives. OpenGL promises hardly more, so any others discard pixels.
#if defined(SECTIONS) && defined(VERTEX)
#ifdef MORE_SECTIONS
centroid out vec3 cutPosition;
#define CUT_LATER(p) cutPosition = p
#else
#define CUT_LATER(p)
#endif
#define CUT_BY(i, p) gl_ClipDistance[i] = dot(sections[i], vec4(p, 1.0)) + cutSlack(p)
#define CUT(p) CUT_BY(0, p); CUT_BY(1, p); CUT_BY(2, p); CUT_BY(3, p); CUT_BY(4, p); CUT_BY(5, p); CUT_LATER(p)
#elif defined(MORE_SECTIONS)
centroid in vec3 cutPosition;
#define CUT_PIXEL for (int i = 6; i < sections.length(); i++) if (dot(sections[i], vec4(cutPosition, 1.0)) + cutSlack(cutPosition) < 0.0) discard
#else
#define CUT(p)
#define CUT_PIXEL
#endif
