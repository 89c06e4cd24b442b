// Sets the levels that it is given.
layout(vertices = 1) out;

in ivec4 givenLevels[];
in int givenTile[];

patch out int place;

void main() {
    vec4 levels = vec4(givenLevels[0]);
    place = givenTile[0];
    gl_TessLevelInner[0] = levels.x;
    gl_TessLevelInner[1] = levels.y;
    gl_TessLevelOuter = float[4](levels.w, levels.z, levels.w, levels.z);
}
