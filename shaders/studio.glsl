// A glazed ceramic under three lights that move with the camera. Colours are linear.
#include "frame.glsl"

const vec3 KEY = normalize(vec3(-0.55, 0.6, 0.58));
const vec3 FILL = normalize(vec3(0.85, -0.15, 0.3));

// window is 1 where a reflected ray meets a soft rectangle of light, and fades to 0 round it.
float window(vec2 ray, vec2 centre, vec2 size, float softness) {
    vec2 inside = clamp(size / softness - abs(ray - centre) * (1.0 / softness), 0.0, 1.0);
    inside *= inside;
    return inside.x * inside.y;
}

// falloff is the share of the light that reaches this fragment's depth. Near things get more, so
// that parallel faces differ.
float falloff() {
    // This is linear in depth: z is in an orthographic view, and 1 / w in perspective.
    float nearness = clamp(depthCue.x + depthCue.y * gl_FragCoord.z + depthCue.z / gl_FragCoord.w, 0.0, 1.0);
    return 0.48 + nearness * nearness;
}

// n is a unit normal in eye space, on the side that is seen.
vec3 studio(vec3 albedo, vec3 n) {
    // On llvmpipe a clamp to 0 and 1 is cheaper than a max.
    float key = clamp(dot(n, 0.8 * KEY) + 0.2, 0.0, 1.0), fill = clamp(dot(n, FILL), 0.0, 1.0);
    float grazing = 1.0 - abs(n.z);
    grazing *= grazing * grazing;
    float glaze = window(n.xy, vec2(-0.4, 0.2), vec2(0.17, 0.32), 0.14);
    float rim = 0.45 * window(n.xy, vec2(0.78, 0.12), vec2(0.13, 0.6), 0.12) + grazing;
    vec3 light = vec3(1.0, 0.94, 0.85) * (key * key) + vec3(0.08, 0.1, 0.2) * fill + (0.075 + 0.035 * n.y);
    return (albedo * light + vec3(0.42, 0.395, 0.361) * glaze + vec3(0.12, 0.156, 0.2) * rim) * falloff();
}
