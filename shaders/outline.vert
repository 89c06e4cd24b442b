// Draws the chords of the faces' edges, six vertices each. gpu/internal/outline says what their ends' w hold.
#include "capsule.glsl"
#include "block.glsl"

const vec3 DARK = vec3(0.05, 0.06, 0.09), LIGHT = vec3(0.6, 0.62, 0.65); // in sRGB

void main() {
    int i = gl_VertexID / 6;
    vec4 from = texel(2 * i), to = texel(2 * i + 1);
    // The surfaces were pushed back by their slope, so this need only allow for their distance from the edge.
    lift = 1.0 + 2.0 * (pixelError + to.w);
    rim = 0.6;
    gl_Position = capsuleCorner(from.xyz, to.xyz, gl_VertexID - 6 * i);
    ink = vec4(from.w < 0.0 ? LIGHT : mix(DARK, LIGHT, tint.r), abs(from.w) * ink.a);
}
