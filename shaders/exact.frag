// Shades from the surface itself, evaluated again at each pixel, so the level makes no difference.
// With PROBE it writes numbers instead of colours.
#include "frame.glsl"
#include "cut.glsl"
#include "jet.glsl"
#include "normal.glsl"
#include "region.glsl"
#include "palette.glsl"
#include "srgb.glsl"
#include "studio.glsl"
#include "unit.glsl"

in vec3 modelPosition;
in vec2 parameters;
flat in int block, tile;

out vec4 colour;

vec2 pixelOf(vec3 position) {
    vec4 clip = toClip(position);
    return 0.5 * viewport * clip.xy / clip.w;
}

// slide returns the change of (u, v) that takes the surface's point to this pixel, by a step of
// Newton's method. The damping keeps it short on silhouettes.
vec2 slide(Jet j) {
    vec4 clip = toClip(j.position), du = anchorToClip * vec4(j.du, 0.0), dv = anchorToClip * vec4(j.dv, 0.0);
    vec2 at = clip.xy / clip.w, miss = (pixelOf(modelPosition) - pixelOf(j.position)) * clip.w;
    vec2 a = 0.5 * viewport * (du.xy - at * du.w), b = 0.5 * viewport * (dv.xy - at * dv.w);
    float area = a.x * b.y - a.y * b.x;
    vec2 move = vec2(miss.x * b.y - miss.y * b.x, a.x * miss.y - a.y * miss.x) / area;
    float reach = length(move) / 0.3;
    return reach < 1e6 ? move / (1.0 + reach * reach * reach * reach) : vec2(0.0);
}

// stripes is 1 on the first part of each unit of x and 0 on the rest, averaged over the pixel.
float stripes(float x, float part) {
    float width = max(fwidth(x), 1e-4);
    vec2 ends = x + vec2(-0.5, 0.5) * width;
    ends -= floor(ends.x);
    vec2 sums = floor(ends) * part + min(fract(ends), part);
    return (sums.y - sums.x) / width;
}

// lines is 1 within about a pixel of each whole x. They fade where they would crowd.
float lines(float x) {
    float width = max(fwidth(x), 1e-6);
    return clamp(1.2 - abs(fract(x + 0.5) - 0.5) / width, 0.0, 1.0) * clamp(1.5 - 4.0 * width, 0.0, 1.0);
}

vec3 checker(vec2 at) {
    float u = stripes(at.x * 4.0, 0.5), v = stripes(at.y * 4.0, 0.5);
    vec3 tiles = mix(vec3(0.8, 0.76, 0.68), vec3(0.3, 0.33, 0.38), u + v - 2.0 * u * v);
    return mix(mix(tiles, vec3(0.85, 0.13, 0.04), lines(at.x * 4.0)), vec3(0.02, 0.25, 0.85), lines(at.y * 4.0));
}

// ownParameters returns those of this pixel. A flat triangle is drawn whole, and its u is not linear.
vec2 ownParameters(Header h) {
    int net = netAt(block, h, vec2(0.0));
    if (h.shape.xy != vec2(1.0) || h.inset.w == 0.0 || texel(net + 1).w + texel(net + 2).w + texel(net + 3).w != 3.0) return parameters;
    vec3 first = texel(net + 1).xyz, base = texel(net + 2).xyz - first;
    vec3 rowStart = texel(net).xyz + mix(first, texel(net + 3).xyz, parameters.y);
    return vec2(dot(modelPosition - rowStart, base) / max(dot(base, base) * (1.0 - parameters.y), 1e-30), parameters.y);
}

void main() {
    Header h = readHeader(block);
    // Nearer to a pole than this, float32 has too few digits for a curvature.
    vec4 inset = 2e-3 * sign(h.inset);
    vec2 uv = clamp(ownParameters(h), 0.0, 1.0);
    Jet j = jetAt(block, h, uv);
    float error = distance(pixelOf(j.position), pixelOf(modelPosition)) / pixelError;
    uv = clamp(uv + slide(j), inset.xy, 1.0 - inset.zw);
    j = jetAt(block, h, uv);

#ifdef SINGULAR
    vec3 normal = pixelNormal(normalFieldAt(block, h), uv, fwidth(parameters)) * h.look.w;
#else
    vec3 normal = unit(cross(j.du, j.dv)) * h.look.w;
#endif
    vec3 ray = unit(mat3(toEye) * (eye.w > 0.0 ? j.position - eye.xyz : forward.xyz)), n = mat3(toEye) * normal;
    n = faceforward(n, ray, n);
    float curvature = curvatures(j, normal)[clamp(shade - SHADE_GAUSSIAN, 0, 3)];
    float light = 0.5 + 0.5 * max(dot(n, KEY), 0.0) + 0.08 * n.z;

    vec3 c;
    if (shade == SHADE_ERROR) {
        c = light * (error > 1.0 ? vec3(1.0, 0.03, 0.03) : ramp(error));
    } else if (shade == SHADE_NORMAL) {
        c = pow(0.5 + 0.5 * (mat3(toModel) * normal), vec3(2.2));
    } else if (shade == SHADE_UV) {
        c = studio(checker(onSurface(readRegion(block), uv)), n) + 0.02;
    } else if (shade == SHADE_ZEBRA) {
        // The surface mirrors rings of light round the screen's vertical.
        c = mix(vec3(0.012, 0.014, 0.02), vec3(0.92) * light, stripes(asin(clamp(reflect(ray, n).y, -1.0, 1.0)) * 4.5 + 0.25, 0.5));
    } else if (shade == SHADE_ISOPHOTES) {
        float angle = acos(clamp(dot(n, KEY), -1.0, 1.0)) / radians(6.0);
        c = ramp(1.0 - floor(angle) / 20.0) * (1.0 - 0.85 * lines(angle));
    } else {
        c = diverging(isnan(curvature) ? 0.0 : curvature / curvatureRange) * (0.55 + 0.42 * light);
    }
#ifdef PROBE
    colour = vec4(parameters, tile, curvature);
#else
    colour = vec4(encodeSRGB(c), 1.0);
#endif
    cut(block, parameters);
}
