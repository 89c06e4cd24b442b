// Chooses tessellation levels that keep the error on the screen within the limit. docs/adaptive.md
// derives the bound. Two tiles that share a side both run this on the same numbers, and `precise`
// makes them get the same answer.
#include "frame.glsl"

// allowedError returns how far a triangle inside a ball may be from the surface.
float allowedError(vec4 ball) {
    precise float error = lens.x;
    if (lens.y > 0.0) {
        precise vec3 d = ball.xyz - eye.xyz;
        precise float along = d.x * forward.x + d.y * forward.y + d.z * forward.z;
        precise float squared = d.x * d.x + d.y * d.y + d.z * d.z;
        // What is seen is no nearer than depth, and no farther off the axis than the tangent aside.
        precise float depth = max(max(along - ball.w, (sqrt(squared) - ball.w) * forward.w), 1e-12);
        precise float aside = min(lens.y, (sqrt(max(squared - along * along, 0.0)) + ball.w) / depth);
        error = error * depth / sqrt(1.0 + aside * aside);
    }
    error = max(error - lens.z, lens.w);
    return error;
}

// levelsFor returns the levels that keep (bend.x / x^2 + bend.y / y^2) / 8 within the error. The
// flatter direction may use half of it, and the other gets what is left.
vec2 levelsFor(vec4 ball, vec2 bend) {
#ifdef QUADS
    if (level > 0.0) return bend; // at a uniform level the plan has chosen them
#endif
    precise float error = allowedError(ball), lesser = min(bend.x, bend.y);
    precise float few = max(ceil(sqrt(lesser / (4.0 * error))), 1.0);
    precise float many = max(ceil(sqrt(max(bend.x, bend.y) / (8.0 * error - lesser / (few * few)))), 1.0);
    vec2 levels = bend.x == bend.y ? vec2(few) : bend.x < bend.y ? vec2(few, many) : vec2(many, few);
    // The comparison also turns NaN into a level, which would otherwise discard the patch.
    return mix(vec2(32.0), levels, lessThan(levels, vec2(32.0)));
}

// fitSides gives the tessellator's levels for one direction of a tile, which needs `own` segments
// inside and has `sides` along its two sides.
//
// Between unequal levels the tessellator stitches with triangles that can lean far along the side,
// which would break the bound, unless there are at most two inner vertices. Otherwise it gets equal
// levels, and the evaluation stage snaps the spare vertices of a side together.
void fitSides(float own, vec2 sides, out float inner, out vec2 outer) {
    inner = own <= 3.0 ? own : max(sides.x, sides.y);
    outer = own <= 3.0 ? sides : vec2(inner);
}
