// Places one generated vertex on the surface.
layout(quads, equal_spacing, ccw) in;

#define PASS in
#include "tile.glsl"
#include "frame.glsl"
#include "evaluate.glsl"
#include "edge.glsl"
#ifdef QUADS
#include "quad.glsl"
#endif

// Neighbouring patches, and a triangle's fill and its edges, may be drawn by different programs.
invariant gl_Position;

out vec3 eyeNormal;
flat out vec4 material;
#ifdef SINGULAR
out float doubt; // 1 at a vertex whose normal must not be spread over its triangles
#endif

// Transform feedback reads these, and so do some fragment shaders. Otherwise the linker drops them.
out vec3 modelPosition;
out vec2 parameters;
out vec3 modelNormal;
flat out int tile, block;

// Vertices along a run lie at multiples of 1/GRID of it. Such parameters are exact, from either end.
const float GRID = 8192.0;

// sideOf returns 1 for the side that a point of the unit square lies on, and 0 for the others.
// At a corner it picks one.
vec4 sideOf(vec2 p) {
    vec4 on = vec4(equal(p.xyxy, vec4(0.0, 0.0, 1.0, 1.0)));
    on.yw *= 1.0 - on.x - on.z;
    return on;
}

#ifdef ADAPTIVE
// snap moves a vertex on a side of the tile, at t from 0 to 1, to one of the places that the tile
// across that side uses too. It returns the patch's parameter. The usual tessellator's diagonals
// lean toward the middle of the side, so moving that way keeps every triangle within one segment.
// gpu/pattern.go allows for the others.
float snap(vec4 side, float t) {
    float generated = dot(side, outerLevels);
    float n = dot(side, segments), i = round(t * generated);
    float k = min(ceil(min(i, generated - i) * n / generated - 0.001), floor(n / 2.0));
    if (2.0 * i > generated) k = n - k;
    float from = dot(side, rect.yxyx), size = dot(side, rect.wzwz) - from, ratio = dot(side, ratios);
    float before = mod(round(from / size), ratio); // tiles of this size, from the start of the run
    return from + size * (round((before * n + k) * GRID / (n * ratio)) * (ratio / GRID) - before);
}

// tileParameters maps a point of the tile to its patch or, with QUADS, its quad.
vec2 tileParameters(vec2 at) {
    vec4 side = sideOf(at);
    return mix(rect.xy + at * (rect.zw - rect.xy), vec2(snap(side, dot(side, at.yxyx))), greaterThan(side.yx + side.wz, vec2(0.0)));
}
#elif defined(JUNCTIONS)
// The whole side of a T-junction has twice the segments of its halves, and so twice the grid.
vec2 tileParameters(vec2 at) {
    vec4 side = sideOf(at);
    float n = max(dot(side, uniformSegments(halves)), 1.0), grid = dot(side, halves) == 0.5 ? GRID / 2.0 : GRID;
    return mix(at, round(round(at * n) * grid / n) / grid, greaterThan(side.yx + side.wz, vec2(0.0)));
}
#else
// OpenGL promises that both directions along a side have the same points, exactly.
vec2 tileParameters(vec2 at) { return at; }
#endif

void main() {
    vec2 uv = tileParameters(gl_TessCoord.xy);
    vec4 side = sideOf(uv);
    vec3 position, normal;
#ifdef QUADS
    Header h = Header(shape, look, inset, vec4(0.0));
    vec4 low = texel(quad.x + 1), high = texel(quad.x + 2);
    vec2 st = uv;
    uv = coons(quad.x, quad.y, low, high, st);
    Rim rim = Rim(0, 0, 0.0);
    if (side != vec4(0.0)) rim = rimOf(quad.x, quad.z == 1, low, high, side, st, uv);
    uv = clamp(uv, 0.0, 1.0);
#else
    Header h = Header(shape, look, inset, edges);
#endif
    surfacePoint(place.x, h, uv, position, normal);
#ifdef SINGULAR
    doubt = float(turnsSharply(normalFieldAt(place.x, h), uv, normal * look.w));
#endif
#ifdef QUADS
    if (rim.degree > 0) position = edgePoint(rim.curve, rim.degree, rim.t);
#else
    if (side != vec4(0.0)) {
        float degree = dot(side, edges), t = dot(side, uv.yxyx);
        int curve = place.x + int(dot(side, edgeStarts));
#ifdef JUNCTIONS
        float second = dot(side, halves);
        if (abs(second) >= 1.0) {
            t *= 2.0;
            if (t > 1.0) curve += int(abs(degree)) + 1, degree = second, t -= 1.0;
        }
#endif
        position = edgePoint(curve, int(abs(degree)), degree < 0.0 ? 1.0 - t : t);
    }
#endif

    gl_Position = toClip(position);
#ifdef CLIPPED
    gl_ClipDistance[0] = dot(clipPlane, vec4(position, 1.0));
#endif
    eyeNormal = mat3(toEye) * normal;
    material = look;
    modelPosition = position;
    modelNormal = normal;
    parameters = uv;
    block = place.x;
    tile = place.y;
}
