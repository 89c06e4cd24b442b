// Draws a grid of normals on each patch. One instance is one patch.
#include "capsule.glsl"
#include "evaluate.glsl"
#include "trim.glsl"

layout(location = 0) in ivec2 inPlace;

uniform int cells;

void main() {
    int i = gl_VertexID / 6;
    vec3 position, normal;
    vec2 uv = vec2(i % (cells + 1), i / (cells + 1)) / float(cells);
    surfacePoint(inPlace.x, readHeader(inPlace.x), uv, position, normal);
    steepest = 0.0; // A normal stands off its surface, and its foot must not show through from behind.
    gl_Position = capsuleCorner(position, position + 0.02 * anchor.w * normal, gl_VertexID - 6 * i);
    if (clearance(position) < 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
#ifdef TRIMMED
    if (!kept(readRegion(inPlace.x), uv.xxxx, uv.yyyy).x) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
#endif
}
