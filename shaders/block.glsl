// A patch's data is one block of texels. Package gpu/internal/pack describes the layout.
uniform samplerBuffer blocks;

vec4 texel(int at) { return texelFetch(blocks, at); }

const int HEADER_TEXELS = 7;

struct Header {
    vec4 shape;    // degree in u, degree in v, copies of the net, texels of the normal field
    vec4 look;     // colour, and -1 if the patch is turned over
    vec4 inset;    // for each side, how far inside to take the normal
    vec4 edges;    // for each side, its edge's degree; negative if it runs the other way
};

Header readHeader(int block) { return Header(texel(block), texel(block + 1), texel(block + 2), texel(block + 3)); }

// netTexels is the length of one copy of the net, with its origin.
int netTexels(Header h) { return 1 + int((h.shape.x + 1.0) * (h.shape.y + 1.0)); }

// netAt returns the net to use at (u, v). A patch with several poles has a copy for each corner.
int netAt(int block, Header h, vec2 uv) {
    return block + HEADER_TEXELS + (h.shape.z > 1.0 ? (int(uv.x > 0.5) + 2 * int(uv.y > 0.5)) * netTexels(h) : 0);
}

int normalFieldAt(int block, Header h) { return block + HEADER_TEXELS + int(h.shape.z) * netTexels(h); }

// readHalves returns, for each side of a T-junction, the signed degree of the whole side's second
// curve, or 0.5 on a half.
vec4 readHalves(int block) { return texel(block + 4); }

// edgesAt returns where the curve of each side starts.
vec4 edgesAt(int block, Header h) {
    vec4 n = abs(h.edges) + 1.0;
#ifdef JUNCTIONS
    vec4 second = floor(abs(readHalves(block)));
    n += second + sign(second);
#endif
    return float(normalFieldAt(block, h) - block) + h.shape.w + vec4(0.0, n.x, n.x + n.y, n.x + n.y + n.z);
}
