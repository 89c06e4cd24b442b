// The normals of a SINGULAR patch, whose tangents vanish or align somewhere. Their cross product is
// a rational function too, and the block holds its coefficients, worked out in float64.
//
// They are summed by the compensated Horner scheme of Graillat, Langlois and Louvet, which carries
// each rounding error along and so has twice float32's digits.
#include "block.glsl"
#include "unit.glsl"

struct Wide {
    vec4 high, low;
};

// upperHalf keeps 12 of 24 bits, so that products of halves are exact.
vec4 upperHalf(vec4 a) { return uintBitsToFloat(floatBitsToUint(a) & 0xfffff000u); }

// multiplyAdd returns a x + c, with the errors of Dekker's product and Knuth's sum in its low part.
Wide multiplyAdd(Wide a, float x, Wide c) {
    precise vec4 a1 = upperHalf(a.high), a2 = a.high - a1, x1 = upperHalf(vec4(x)), x2 = x - x1;
    precise vec4 product = a.high * x, sum = product + c.high, added = sum - product;
    precise vec4 productError = (((a1 * x1 - product) + a1 * x2) + a2 * x1) + a2 * x2;
    precise vec4 sumError = (product - (sum - added)) + (c.high - added);
    return Wide(sum, a.low * x + (productError + sumError + c.low));
}

// crossedTangents evaluates the field that starts at a texel. It is a polynomial in t / (1 - t), or
// in the inverse of that if it is smaller, times a factor that the division cancels.
vec3 crossedTangents(int field, vec2 uv) {
    ivec2 degree = ivec2(texel(field).xy);
    vec2 x = min(uv, 1.0 - uv) / max(uv, 1.0 - uv);
    Wide sum = Wide(vec4(0.0), vec4(0.0));
    for (int j = 0; j <= degree.y; j++) {
        Wide row = Wide(vec4(0.0), vec4(0.0));
        int first = (uv.y > 0.5 ? j : degree.y - j) * (degree.x + 1);
        for (int i = 0; i <= degree.x; i++) {
            int at = field + 2 + 2 * (first + (uv.x > 0.5 ? i : degree.x - i));
            row = multiplyAdd(row, x.x, Wide(texel(at), texel(at + 1)));
        }
        sum = multiplyAdd(sum, x.y, row);
    }
    vec4 value = sum.high + sum.low;
    return value.xyz / value.w;
}

// inward leads toward the middle of the patch.
vec2 inward(vec2 uv) { return 2.0 * step(uv, vec2(0.5)) - 1.0; }

// extrapolate is singular.Extrapolate.
vec3 extrapolate(vec3 once, vec3 twice) {
    vec3 correction = once - twice / exp2(round(log2(max(length(twice) / length(once), 2.0))));
    return length(correction) < 0.125 * length(once) ? once + correction : once;
}

// limitNormal follows the rule of package internal/singular.
vec3 limitNormal(int field, vec2 uv) {
    float least = texel(field).z, poleShare = texel(field).w;
    vec4 steps = texel(field + 1);
    vec3 here = crossedTangents(field, uv), n = here;
    for (int k = 0; k < 4; k++) {
        n = crossedTangents(field, uv + steps[k] * inward(uv));
        vec3 rise = n - here;
        if (k == 0 && length(here) > max(least, poleShare * length(rise))) return unit(here);
        if (length(rise) > least) return unit(extrapolate(rise, crossedTangents(field, uv + 2.0 * steps[k] * inward(uv)) - here));
    }
    return unit(length(n) > 2.0 * length(here) ? n : here);
}

// turnsSharply reports whether the normal n at a vertex is no guide to the triangles round it: a
// short way to either side it has turned by 3 degrees, at which rate a patch would go round twice.
bool turnsSharply(int field, vec2 uv, vec3 n) {
    const float REACH = 1.0 / 256.0;
    float least = 1.0;
    for (float d = -REACH; d <= REACH; d += 2.0 * REACH) {
        least = min(least, dot(n, unit(crossedTangents(field, clamp(uv + d, REACH, 1.0 - REACH)))));
    }
    return least < cos(radians(3.0));
}

// pixelNormal is the normal for a pixel that spans some width of the parameters. It keeps half of
// that from the sides, so that what is narrower than a pixel does not decide its colour.
vec3 pixelNormal(int field, vec2 uv, vec2 width) {
    vec2 margin = clamp(0.5 * width, 1e-5, 1.0 / 64.0);
    return unit(crossedTangents(field, clamp(uv, margin, 1.0 - margin)));
}
