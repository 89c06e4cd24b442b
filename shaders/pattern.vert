// One vertex stands for a square that is tessellated only to see how. gpu/pattern.go reads the result.
layout(location = 0) in ivec4 inLevels; // inner in u and v, then outer along u and v

out ivec4 givenLevels;
out int givenTile;

void main() {
    givenLevels = inLevels;
    givenTile = gl_VertexID;
}
