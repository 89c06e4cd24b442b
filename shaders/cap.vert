// Draws a square of the clipping plane, which faces what is cut away.
#include "frame.glsl"

uniform vec3 centre;
uniform float radius; // half of a side
uniform vec4 tint;

out vec3 eyeNormal;
flat out vec4 material;

void main() {
    vec3 normal = -clipPlane.xyz;
    vec3 x = normalize(cross(abs(normal.z) < 0.7 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0), normal));
    vec2 corner = (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0) * radius;
    gl_Position = toClip(centre + corner.x * x + corner.y * cross(normal, x));
    // It is lit as if it leant toward the key light, so that it keeps its colour from any side.
    eyeNormal = mat3(toEye) * normal + vec3(-0.5, 0.65, 0.5);
    material = tint;
}
