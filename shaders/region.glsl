// Maps a patch's parameters to those of its surface, scaled to the unit square. For a trimmed
// surface that square is the box round its loops.
#include "block.glsl"

struct Region {
    vec4 rect; // where the patch starts, and its size
    // x: tan(sweep / 4) of an arc, or for a triangle -(1 + Side + From) of its strip, which is -1 for the whole
    // y, z: where the trim's bands start, and their number
    // w: 1 - To of the strip
    vec4 form;
};

Region readRegion(int block) { return Region(texel(block + 5), texel(block + 6)); }

// arctan is good to float32's last digit up to tan(pi/8), a quarter turn's range. The built-in one
// may be 1e-5 off, which would move a trim by pixels.
vec2 arctan(vec2 x) {
    vec2 sum = vec2(0.0);
    for (int k = 17; k > 0; k -= 2) sum = 1.0 / float(k) - x * x * sum;
    return x * sum;
}

vec2 onSurface(Region r, vec2 uv) {
    float shape = r.form.x;
    if (shape < 0.0) {
        float height = mix(fract(-shape), 1.0 - r.form.w, uv.y);
        uv = vec2(uv.x * (1.0 - height), height);
        float rest = 1.0 - uv.x - uv.y;
        if (shape <= -2.0) uv = shape <= -3.0 ? vec2(uv.y, rest) : vec2(rest, uv.x);
    }
    if (shape > 0.0) {
        vec2 angles = arctan(vec2(2.0 * uv.x - 1.0, 1.0) * shape);
        uv.x = 0.5 + 0.5 * angles.x / angles.y;
    }
    return r.rect.xy + uv * r.rect.zw;
}
