// Maps a quad's own parameters to its patch's, and finds the points that it shares with its neighbours.
// gpu/internal/pack/quad.go has the layout.
#include "edge.glsl"

const int POINTS = 3, SIDES = 7, CURVED = 11; // where they are in a quad's block

// pieceAt splits a parameter into the number of a piece, and that piece's own parameter.
vec2 pieceAt(float t, float pieces) {
    precise float x = t * pieces, piece = min(floor(x), pieces - 1.0);
    precise vec2 split = vec2(piece, x - piece);
    return split;
}

// coons blends the corners bilinearly, and adds what each curved side has beyond its chord.
vec2 coons(int quad, int curved, vec4 low, vec4 high, vec2 st) {
    vec4 alongS = mix(low, high, st.y), alongT = mix(vec4(low.xy, high.xy), vec4(low.zw, high.zw), st.x);
    vec2 uv = mix(alongS.xy, alongS.zw, st.x);
    for (int k = 0; k < curved; k++) {
        vec4 side = texel(quad + CURVED + k);
        int code = int(side.y);
        bool runsAlongS = (code & 1) == 1, upper = (code & 2) == 2;
        vec2 at = runsAlongS ? st : st.yx, piece = pieceAt(mix(side.z, side.w, at.x), float(code >> 2));
        int first = int(side.x) + 2 * int(piece.x);
        vec4 a = texel(first), b = texel(first + 1), chords = runsAlongS ? alongT : alongS;
        vec2 point = a.xy + piece.y * (a.zw + piece.y * (b.xy + piece.y * b.zw));
        uv += upper ? at.y * (point - chords.zw) : (1.0 - at.y) * (point - chords.xy);
    }
    return uv;
}

// straightSide returns the point of a side inside a region. The quad across gets the same bits, as both
// go from the same end.
vec2 straightSide(vec4 side, bool reversed, vec4 low, vec4 high, float t) {
    vec4 ends = side.x > 0.0 ? vec4(low.xy, high.xy) : side.y > 0.0 ? low : side.z > 0.0 ? vec4(low.zw, high.zw) : high;
    ends = reversed ? ends.zwxy : ends;
    precise vec2 uv = ends.xy + t * (ends.zw - ends.xy);
    return uv;
}

// Rim is where a vertex on a quad's side takes its position from: a curve for edgePoint or, with
// a degree of 0, the patch.
struct Rim {
    int curve, degree;
    float t;
};

// rimOf takes the side that st is on, as sideOf gives it, and corrects uv.
Rim rimOf(int quad, bool triangle, vec4 low, vec4 high, vec4 side, vec2 st, inout vec2 uv) {
    vec4 curve = texel(quad + SIDES + int(dot(side, vec4(0.0, 1.0, 2.0, 3.0))));
    int code = int(abs(curve.y));
    precise float t = dot(side, st.yxyx);
    bool corner = t == 0.0 || t == 1.0 || triangle && st.y == 1.0;
    t = curve.y < 0.0 ? 1.0 - t : t;
    if (code < 256 || corner) uv = straightSide(side, curve.y < 0.0, low, high, t);
    if (corner) return Rim(quad + POINTS + int(st.x) + 2 * int(st.y), 1, 0.0);
    if (code < 256) return Rim(0, 0, 0.0);
    precise float along = curve.z + t * (curve.w - curve.z);
    vec2 piece = pieceAt(along, float(code >> 8));
    return Rim(int(curve.x) + int(piece.x) * (code & 255), code & 255, piece.y);
}
