// Turns a segment into two triangles round it, of constant width on the screen. Wide lines and
// geometry shaders would be shorter, but not every driver has them.
#include "frame.glsl"

uniform float radius; // in pixels
uniform vec4 tint;

flat out vec4 ends;   // in pixels
flat out vec4 ink;

// A line that lies in the clipping plane stays whole, though float32 puts it a little to either side.
const float PLANE_NOISE = 1e-6;

// clearance is negative where the clipping plane hides a point.
float clearance(vec3 point) { return dot(clipPlane, vec4(point, 1.0)) + PLANE_NOISE; }

// A line that lies on a surface must win against it across its width, though both are only within the
// pixel error of where they belong. It does where the surface's depth changes by up to this much for
// each step across the screen, which is 68 degrees from square on.
float steepest = 2.5;
// A shader that knows better sets how many pixels nearer its lines are drawn.
float lift = 0.0;
// How many pixels the triangles reach beyond the radius. Less than 1 thins the last of the smooth rim.
float rim = 1.0;

// side.x is -1 at from and 1 at to. side.y runs from -1 to 1 across the segment.
vec4 capsulePoint(vec3 from, vec3 to, vec2 side) {
    float fromClear = clearance(from), toClear = clearance(to);
    // A segment that is all clipped keeps its place, as a curve's next piece shares triangles with it.
    ink = max(fromClear, toClear) < 0.0 ? vec4(0.0) : tint;
    if ((fromClear < 0.0) != (toClear < 0.0)) {
        vec3 crossing = mix(from, to, fromClear / (fromClear - toClear));
        from = fromClear < 0.0 ? crossing : from;
        to = toClear < 0.0 ? crossing : to;
    }
    vec4 a = toClip(from), b = toClip(to);
    // Cut the segment just in front of the eye, and drop it if it is all behind.
    float nearest = 1e-4 * max(a.w, b.w);
    if (nearest <= 0.0) return vec4(2.0, 2.0, 2.0, 1.0);
    if (a.w < nearest) a = mix(a, b, (nearest - a.w) / (b.w - a.w));
    if (b.w < nearest) b = mix(b, a, (nearest - b.w) / (a.w - b.w));

    ends = (vec4(a.xy / a.w, b.xy / b.w) * 0.5 + 0.5) * viewport.xyxy;
    vec2 along = ends.zw - ends.xy;
    along = dot(along, along) > 1e-6 ? normalize(along) : vec2(1.0, 0.0);
    vec4 clip = side.x < 0.0 ? a : b;
    clip.xy += (along * side.x + vec2(-along.y, along.x) * side.y) * (radius + rim) * 2.0 / viewport * clip.w;
    // The second term is for uniform levels, and the depth buffer's rounding. Neither may pass the near plane.
    float nearer = lift > 0.0 ? lift * depthPerPixel + 4e-7 * clip.w : max(steepest * (radius + 2.0 * pixelError) * depthPerPixel, 1e-3 * clip.w);
    clip.z = max(clip.z - nearer, min(clip.z, -0.9999 * clip.w));
    return clip;
}

// capsuleCorner gives vertex 0 to 5 of the two triangles.
vec4 capsuleCorner(vec3 from, vec3 to, int corner) {
    return capsulePoint(from, to, vec2((ivec2(0x16, 0x34) >> corner) & 1) * 2.0 - 1.0);
}
