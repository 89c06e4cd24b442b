// A glazed ceramic under three lights that move with the camera. Colours are linear.
#include "frame.glsl"

const vec3 KEY = normalize(vec3(-0.55, 0.6, 0.58));
const vec3 FILL = normalize(vec3(0.85, -0.15, 0.3));

// window is 1 where a reflected ray meets a soft rectangle of light, and fades to 0 round it.
float window(vec2 ray, vec2 centre, vec2 size, float softness) {
    vec2 inside = clamp((size - abs(ray - centre)) / softness, 0.0, 1.0);
    inside *= inside;
    return inside.x * inside.y;
}

// falloff is the share of the light that reaches this fragment's depth. Near things get more, so
// that parallel faces differ. It levels off before and behind the model.
float falloff() {
    // In either projection, depth / w grows by 2 from the model's front to its back.
    float w = gl_FragCoord.w, depth = depthCue.x + dot(depthCue.yz, gl_FragCoord.zw);
    return 0.97 - 0.5 * depth * inversesqrt(depth * depth + 0.8 * w * w);
}

// n is a unit normal in eye space, on the side that is seen.
vec3 studio(vec3 albedo, vec3 n) {
    float key = max(dot(n, KEY) * 0.8 + 0.2, 0.0), fill = max(dot(n, FILL), 0.0);
    vec3 light = vec3(1.0, 0.94, 0.85) * (key * key) + vec3(0.08, 0.1, 0.2) * fill + (0.075 + 0.035 * n.y);
    float grazing = 1.0 - abs(n.z);
    grazing *= grazing * grazing;
    float glaze = 0.42 * window(n.xy, vec2(-0.4, 0.2), vec2(0.17, 0.32), 0.14);
    float rim = 0.09 * window(n.xy, vec2(0.78, 0.12), vec2(0.13, 0.6), 0.12) + 0.2 * grazing;
    return (albedo * light + vec3(1.0, 0.94, 0.86) * glaze + vec3(0.6, 0.78, 1.0) * rim) * falloff();
}
