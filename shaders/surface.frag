// Shades both sides of a surface. With EDGES or WIRE it colours the triangles' edges instead.
#include "frame.glsl"
#include "cut.glsl"
#include "normal.glsl"
#include "srgb.glsl"
#include "studio.glsl"

in vec3 eyeNormal;
#ifdef PLAIN
#define material plainLook // one input fewer makes a software rasteriser 5% quicker
#else
flat in vec4 material;
#endif

#if defined(TRIMMED) || defined(SINGULAR)
in vec2 parameters;
flat in int block;
#endif

out vec4 colour;

#ifdef SINGULAR
in vec3 modelPosition;
in float doubt;

// seenNormal returns the unit normal on the side that is seen. Beside a noisy pole or a fold the
// vertices' normals say little about the surface between them, so there it asks the surface.
vec3 seenNormal(bool front) {
    vec3 facet = mat3(toEye) * cross(unit(dFdx(modelPosition)), unit(dFdy(modelPosition))), n = eyeNormal;
    vec2 width = fwidth(parameters);
    // Normals that are 90 degrees apart blend to a squared length of a half.
    if (doubt != 0.0 || dot(n, n) < 0.5) {
        n = mat3(toEye) * pixelNormal(normalFieldAt(block, readHeader(block)), parameters, width) * material.w;
    }
    // Across a fold the normal turns over within a triangle, and only the facet tells the sides apart.
    float facing = dot(n, facet);
    return unit(n) * (facing != 0.0 ? sign(facing) : front ? 1.0 : -1.0);
}
#else
vec3 seenNormal(bool front) {
    return eyeNormal * ((front ? 1.0 : -1.0) * inversesqrt(dot(eyeNormal, eyeNormal) + 1e-20));
}
#endif

void main() {
    bool front = gl_FrontFacing == (material.w > 0.0);
    vec3 n = seenNormal(front);
#ifdef TRIMMED
    cut(block, parameters);
#endif
#if defined(WIRE)
    vec3 light = mix(material.rgb, vec3(1.0), 0.15) * (0.25 + 0.75 * abs(dot(n, KEY)));
#elif defined(EDGES)
    vec3 light = studio(material.rgb, n) * 0.16;
#else
    // The back is a little duller, which tells inside from outside.
    vec3 light = studio(front ? material.rgb : material.rgb * 0.6 + 0.03, n);
#endif
    colour = vec4(encodeSRGB(light), 1.0);
}
