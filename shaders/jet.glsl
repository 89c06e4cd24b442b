// Evaluates a patch with its second derivatives, for shading by curvature.
#include "block.glsl"

struct Jet {
    vec3 position, du, dv, duu, duv, dvv;
};

// Sums gathers a curve's value and two derivatives as its points are fed in, one by one.
struct Sums {
    vec4 value, first, second;
    vec4 lastStep;
    vec3 terms;
};

const Sums NO_SUMS = Sums(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec3(1.0));

// feed adds point k of a curve of degree n, given the one before it. Derivatives are sums of
// differences, which at a pole are exactly 0.
void feed(inout Sums a, vec4 before, vec4 point, int k, int n, float t) {
    float s = 1.0 - t;
    vec4 stride = point - before, bend = stride - a.lastStep;
#ifdef BSPLINE
    a.value += point * vec4(s * s * s, 4.0 - 3.0 * t * t * (1.0 + s), 4.0 - 3.0 * s * s * (1.0 + t), t * t * t)[k] / 6.0;
    a.first += stride * vec4(0.0, 0.5 * s * s, 0.5 + s * t, 0.5 * t * t)[k];
    a.second += bend * vec4(0.0, 0.0, s, t)[k];
#else
    // Horner's rule in the Bernstein bases of degrees n, n-1 and n-2, which start one after another.
    vec3 i = float(k) - vec3(0.0, 1.0, 2.0), begun = step(0.0, i);
    vec3 weights = begun * a.terms * vec3(1.0, n, n * (n - 1));
    a.value = a.value * s + weights.x * point;
    a.first = a.first * s + weights.y * stride;
    a.second = a.second * s + weights.z * bend;
    a.terms *= mix(vec3(1.0), t * float(n - k) / max(i + 1.0, 1.0), greaterThan(begun, vec3(0.0)));
#endif
    a.lastStep = stride;
}

Jet jetAt(int block, Header h, vec2 uv) {
    int nu = int(h.shape.x), nv = int(h.shape.y), at = netAt(block, h, uv);
    Sums p = NO_SUMS, pu = NO_SUMS, puu = NO_SUMS, before = NO_SUMS;
    for (int j = 0; j <= nv; j++) {
        Sums row = NO_SUMS;
        int start = at + 1 + j * (nu + 1);
        // Each texel is fetched twice, for the reason that bezierRow gives in evaluate.glsl.
        for (int i = 0; i <= nu; i++) feed(row, texel(start + max(i - 1, 0)), texel(start + i), i, nu, uv.x);
        feed(p, before.value, row.value, j, nv, uv.y);
        feed(pu, before.first, row.first, j, nv, uv.y);
        feed(puu, before.second, row.second, j, nv, uv.y);
        before = row;
    }
    float w = p.value.w;
    vec3 point = p.value.xyz / w;
    vec3 du = (pu.value.xyz - point * pu.value.w) / w, dv = (p.first.xyz - point * p.first.w) / w;
    return Jet(texel(at).xyz + point, du, dv,
               (puu.value.xyz - point * puu.value.w - 2.0 * du * pu.value.w) / w,
               (pu.first.xyz - point * pu.first.w - du * p.first.w - dv * pu.value.w) / w,
               (p.second.xyz - point * p.second.w - 2.0 * dv * p.first.w) / w);
}

// curvatures returns the Gaussian, the mean, the least and the greatest curvature. They are
// positive where the surface bends away from the unit normal n.
vec4 curvatures(Jet j, vec3 n) {
    // In an orthonormal frame no length is raised to a power that could underflow.
    float a = length(j.du);
    vec3 x = j.du / a;
    float shear = dot(j.dv, x) / a, b = length(j.dv - shear * j.du);
    float l = -dot(j.duu, n), m = -dot(j.duv, n), o = -dot(j.dvv, n);
    float xx = l / a / a, xy = (m - shear * l) / a / b, yy = (o - shear * (2.0 * m - shear * l)) / b / b;
    float mean = (xx + yy) / 2.0, spread = length(vec2((xx - yy) / 2.0, xy));
    return vec4(xx * yy - xy * xy, mean, mean - spread, mean + spread);
}
