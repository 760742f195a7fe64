// Lays the selection and the hovered element over the picture, as an outline and a wash that show
// through whatever hides them.

uniform sampler2D image;
uniform sampler2D mask; // red where the selection is, green where the hovered element is
out vec4 colour;

void main() {
    vec2 at = gl_FragCoord.xy / viewport, reach = 0.5 * pixelScale / viewport;
    vec2 covered = (texture(mask, at + reach).rg + texture(mask, at - reach).rg +
                    texture(mask, at + vec2(reach.x, -reach.y)).rg + texture(mask, at - vec2(reach.x, -reach.y)).rg) / 4.0;
    vec2 outline = 4.0 * covered * (1.0 - covered);
    vec2 strength = max(covered * vec2(0.25, 0.14), outline * vec2(1.0, 0.85));
    vec3 picture = texelFetch(image, ivec2(gl_FragCoord.xy), 0).rgb;
    colour = vec4(mix(picture, accent.rgb, 1.0 - (1.0 - strength.x) * (1.0 - strength.y)), 1.0);
}
