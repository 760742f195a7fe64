// Reads the instance that a vertex belongs to. It mirrors record and state in render/record.go.

uniform usamplerBuffer records;
uniform usamplerBuffer states;

const uint CLOSED = 1u << 28, INK = 1u << 29, CURVE_COLOUR = 1u << 30, LABEL = 1u << 31, EXTRA = CLOSED - 1u;
const uint TINTED = 1u << 24, SELECTED = 1u << 25, GLASSY = 1u << 26;

struct Instance {
    mat3 linear;
    vec3 offset;       // from view space's origin, along the world's axes
    float edgeSpacing; // metres between neighbouring edges
    vec4 front;
    vec3 back;
    float rank;
    vec3 curve;
    float width;       // of curves, in logical pixels
    uint flags;        // with the place of texture coordinates or dashes in the extras
    uint state;
};

Instance readInstance(int slot) {
    vec4 x = uintBitsToFloat(texelFetch(records, slot * 5));
    vec4 y = uintBitsToFloat(texelFetch(records, slot * 5 + 1));
    vec4 z = uintBitsToFloat(texelFetch(records, slot * 5 + 2));
    uvec4 low = texelFetch(records, slot * 5 + 3);
    uvec4 style = texelFetch(records, slot * 5 + 4);
    uint state = texelFetch(states, int(low.w)).r;

    // The high parts cancel exactly near the camera, provided that the compiler keeps this order.
    precise vec3 high = vec3(x.w, y.w, z.w) - originHigh.xyz;
    precise vec3 offset = high + (uintBitsToFloat(low.xyz) - originLow.xyz);

    vec4 front = unpackUnorm4x8(style.x), back = unpackUnorm4x8(style.y), curve = unpackUnorm4x8(style.z);
    if ((style.w & INK) != 0u) front.rgb = back.rgb = ink.rgb;
    if ((style.w & CURVE_COLOUR) == 0u) curve.rgb = ink.rgb;
    if ((state & TINTED) != 0u) front.rgb = back.rgb = unpackUnorm4x8(state).rgb;
    float pen = curve.a * 255.0;
    return Instance(mat3(x.xyz, y.xyz, z.xyz), offset, exp2(pen / 8.0 - 16.0), front, back.rgb, back.a,
                    curve.rgb, pen / 16.0, style.w, state);
}

vec3 viewPosition(Instance instance, vec3 meshPosition) { return toView * (instance.linear * meshPosition + instance.offset); }

bool isSelected(Instance instance) { return (instance.state & SELECTED) != 0u; }
