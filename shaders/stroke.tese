// Evaluates both ends of one piece of a curve, and places a vertex of the capsule round it.
layout(quads, equal_spacing) in;

#include "capsule.glsl"
#include "edge.glsl"

patch in ivec4 place;
patch in vec2 range;
patch in vec3 colour;

// Transform feedback reads these. They describe the curve, not the rim of its stroke.
out vec4 clipPosition;
out vec3 modelPosition, modelNormal;
out vec2 parameters;
flat out int tile;

void main() {
    int column = int(round(gl_TessCoord.x * float(2 * place.z - 1))), piece = column / 2;
    vec2 share = vec2(piece, piece + 1) / float(place.z);
    vec2 t = vec2(mix(range.x, range.y, share.x), piece + 1 == place.z ? range.y : mix(range.x, range.y, share.y));
    vec3 from = edgePoint(place.x, place.y, t.x), to = edgePoint(place.x, place.y, t.y);
    bool atEnd = column % 2 == 1;
    gl_Position = capsulePoint(from, to, vec2(atEnd ? 1.0 : -1.0, 2.0 * gl_TessCoord.y - 1.0));
    ink.rgb = colour;

    modelPosition = atEnd ? to : from;
    clipPosition = toClip(modelPosition);
    modelNormal = vec3(0.0);
    parameters = vec2(atEnd ? t.y : t.x, 0.0);
    tile = place.w;
}
