// Places one of the many small instances of a part, from triangles that the tessellation shaders made for all of them.
#include "frame.glsl"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec3 inColour;
layout(location = 3) in vec2 inParameters;
layout(location = 4) in int inPatch;
layout(location = 5) in mat3x4 inMotion; // its rows
layout(location = 8) in vec4 inOwnColour;

out vec3 eyeNormal;
flat out vec4 material;

// Transform feedback reads these.
out vec3 modelPosition, modelNormal;
out vec2 parameters;
flat out int tile;

void main() {
    modelPosition = vec4(inPosition, 1.0) * inMotion;
    modelNormal = vec4(inNormal, 0.0) * inMotion;
    gl_Position = toClip(modelPosition);
#ifdef CLIPPED
    gl_ClipDistance[0] = dot(clipPlane, vec4(modelPosition, 1.0));
#endif
    eyeNormal = mat3(toEye) * modelNormal;
    material = vec4(mix(inColour, inOwnColour.rgb, inOwnColour.a), 1.0);
    parameters = inParameters;
    tile = inPatch;
}
