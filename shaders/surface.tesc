// Sets a tile's tessellation levels, and reads its patch's data once for all its vertices.
#include "frame.glsl"
#include "block.glsl"
#include "levels.glsl"
#include "palette.glsl"

layout(vertices = 1) out;

#define GIVEN(type, name) in type name[]
#include "given.glsl"
#define PASS out
#include "tile.glsl"

#ifdef ADAPTIVE
// meet returns the segments along a side, and the side's ratio to its run.
vec2 meet(float own, vec4 ball, vec2 bend) {
    return bend.x < 0.0 ? vec2(-bend.x / bend.y, bend.y) : vec2(max(own, levelsFor(ball, bend).x), 1.0);
}
#endif

void main() {
    vec2 inner = vec2(level);
    vec4 outer = vec4(level);
    int block = givenPlace[0].x;
#ifdef QUADS
    ivec3 head = ivec3(texel(block).xyz);
    quad = ivec3(block, head.yz);
    block = head.x;
#endif
#ifdef JUNCTIONS
    vec4 seconds = readHalves(block);
    halves = seconds;
    outer = uniformSegments(seconds);
#endif
#ifdef ADAPTIVE
    vec2 own = levelsFor(givenBall[0], givenBend[0]);
    vec2 u0 = meet(own.y, givenBalls[0][0], givenBends[0][0].xy), v0 = meet(own.x, givenBalls[0][1], givenBends[0][0].zw);
    vec2 u1 = meet(own.y, givenBalls[0][2], givenBends[0][1].xy), v1 = meet(own.x, givenBalls[0][3], givenBends[0][1].zw);
    vec4 sides = round(vec4(u0.x, v0.x, u1.x, v1.x));
    fitSides(own.x, sides.yw, inner.x, outer.yw);
    fitSides(own.y, sides.xz, inner.y, outer.xz);
#ifdef QUADS
    if (head.z == 1 && givenRect[0].w == 1.0) sides.w = outer.w = 1.0; // at the apex
#endif
    rect = givenRect[0];
    segments = sides;
    outerLevels = outer;
    ratios = vec4(u0.y, v0.y, u1.y, v1.y);
#endif
    // A loop over outer[k] here crashes the linker of Mesa 22.
    gl_TessLevelOuter = float[4](outer.x, outer.y, outer.z, outer.w);
    gl_TessLevelInner[0] = inner.x;
    gl_TessLevelInner[1] = inner.y;

    Header h = readHeader(block);
    h.look.rgb = mix(h.look.rgb, ownColour.rgb, ownColour.a);
    if (shade == SHADE_PATCH) h.look.rgb = patchColour(givenPlace[0].z);
    if (shade == SHADE_LEVEL) h.look.rgb = ramp(log2(max(inner.x, inner.y)) / 6.0);
    place = ivec2(block, givenPlace[0].y + firstTile);
    shape = h.shape;
    look = h.look;
    inset = h.inset;
#ifndef QUADS
    edges = h.edges;
    edgeStarts = edgesAt(block, h);
#endif
#ifdef NET
    for (int k = 0; k < 17; k++) net[k] = texel(block + HEADER_TEXELS + k).xyz;
#endif
}
