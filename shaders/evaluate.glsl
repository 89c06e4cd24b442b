// Evaluates a patch. One of BEZIER, BSPLINE and RATIONAL says which kind.
//
// Near a pole one tangent is tiny, and must keep its digits. The bicubics sum differences of
// control points, which there are exactly 0. The general kind measures its net from the pole.
#include "block.glsl"
#include "normal.glsl"
#include "unit.glsl"

struct Sample {
    vec3 position, du, dv;
};

#ifdef RATIONAL

// horner advances the factor of Horner's rule for the Bernstein polynomials of degree n-1 from
// term k-1 to term k.
float horner(float term, float t, int n, int k) { return term * t * float(n - k) / float(k); }

// bezierRow evaluates n+1 homogeneous points, and their curve's derivative divided by n.
void bezierRow(int at, int n, float t, out vec4 point, out vec4 slope) {
    float s = 1.0 - t, term = 1.0;
    vec4 left = texel(at), right = texel(at + 1);
    slope = right - left;
    for (int k = 1; k < n; k++) {
        // Carrying a texel into the next turn of a loop crashes the compiler of Mesa 22's nouveau.
        vec4 previous = texel(at + k), next = texel(at + k + 1);
        term = horner(term, t, n, k);
        left = left * s + term * previous;
        right = right * s + term * next;
        slope = slope * s + term * (next - previous);
    }
    point = left * s + right * t;
}

Sample evaluate(int block, Header h, vec2 uv) {
    int nu = int(h.shape.x), nv = int(h.shape.y), at = netAt(block, h, uv);
    float t = uv.y, s = 1.0 - t, term = 1.0;
    vec4 p = vec4(0.0), du = p, dv = p, previous, previousSlope;
    bezierRow(at + 1, nu, uv.x, previous, previousSlope);
    for (int k = 0; k < nv; k++) {
        vec4 next, nextSlope;
        bezierRow(at + 1 + (k + 1) * (nu + 1), nu, uv.x, next, nextSlope);
        p = p * s + term * (previous * s + next * t);
        du = du * s + term * (previousSlope * s + nextSlope * t);
        dv = dv * s + term * (next - previous);
        term = horner(term, t, nv, k + 1);
        previous = next;
        previousSlope = nextSlope;
    }
    vec3 point = p.xyz / p.w;
    return Sample(texel(at).xyz + point, (du.xyz - point * du.w) * float(nu) / p.w, (dv.xyz - point * dv.w) * float(nv) / p.w);
}

#else

// cubicBasis gives the weights of four points, and those of their three differences in the derivative.
void cubicBasis(float t, out vec4 value, out vec3 slope) {
    float s = 1.0 - t;
#ifdef BSPLINE
    value = vec4(s * s * s, 4.0 - 3.0 * t * t * (1.0 + s), 4.0 - 3.0 * s * s * (1.0 + t), t * t * t) / 6.0;
    slope = vec3(0.5 * s * s, 0.5 + s * t, 0.5 * t * t);
#else
    value = vec4(s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
    slope = vec3(3.0 * s * s, 6.0 * s * t, 3.0 * t * t);
#endif
}

vec3 blend(vec3 a, vec3 b, vec3 c, vec3 d, vec4 w) { return a * w.x + b * w.y + c * w.z + d * w.w; }
vec3 slope(vec3 a, vec3 b, vec3 c, vec3 d, vec3 w) { return (b - a) * w.x + (c - b) * w.y + (d - c) * w.z; }

// NET(k) is the origin for k = 0, and then the 16 points. A stage that has them at hand defines it.
#ifndef NET
#define NET(k) texel(block + HEADER_TEXELS + k).xyz
#endif
#define ROW(j) NET(4 * j + 1), NET(4 * j + 2), NET(4 * j + 3), NET(4 * j + 4)
#define COLUMN(i) NET(i + 1), NET(i + 5), NET(i + 9), NET(i + 13)

Sample evaluate(int block, Header h, vec2 uv) {
    vec4 bu, bv;
    vec3 du, dv;
    cubicBasis(uv.x, bu, du);
    cubicBasis(uv.y, bv, dv);
    return Sample(NET(0) + blend(blend(ROW(0), bu), blend(ROW(1), bu), blend(ROW(2), bu), blend(ROW(3), bu), bv),
                  blend(slope(ROW(0), du), slope(ROW(1), du), slope(ROW(2), du), slope(ROW(3), du), bv),
                  blend(slope(COLUMN(0), dv), slope(COLUMN(1), dv), slope(COLUMN(2), dv), slope(COLUMN(3), dv), bu));
}

#endif

// surfacePoint gives the position and the unit normal, which at a pole is the limit from inside.
void surfacePoint(int block, Header h, vec2 uv, out vec3 position, out vec3 normal) {
    Sample s = evaluate(block, h, clamp(uv, h.inset.xy, 1.0 - h.inset.zw));
    position = s.position;
#ifdef SINGULAR
    normal = limitNormal(normalFieldAt(block, h), uv);
#else
    normal = unit(cross(s.du, s.dv));
#endif
    normal *= h.look.w;
}
