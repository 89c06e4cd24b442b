// What the control stage hands to the evaluation stage. PASS is `out` in one and `in` in the other.
patch PASS ivec2 place;
patch PASS vec4 shape, look, inset;
#ifdef QUADS
patch PASS ivec3 quad; // its block, the number of its curved sides, and 1 if it is a triangle
#else
patch PASS vec4 edges, edgeStarts;
#endif
#ifdef JUNCTIONS
patch PASS vec4 halves;
#endif
#ifdef ADAPTIVE
patch PASS vec4 rect;     // the tile within its patch
patch PASS vec4 segments; // along each side
patch PASS vec4 ratios;   // how many times the side fits in the run that it belongs to
patch PASS vec4 outerLevels;
#endif
// A large tile is quicker with its net at hand, and a small one with less to pass.
#if !defined(RATIONAL) && !defined(ADAPTIVE)
#define NET(k) net[k]
patch PASS vec3 net[17];
#endif
