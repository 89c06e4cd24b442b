// Hands the tessellator's points to transform feedback as they are. The layout is that of surface.tese.
layout(quads, equal_spacing, ccw) in;

patch in int place;

out vec3 modelPosition, modelNormal;
out vec2 parameters;
flat out int tile;

void main() {
    gl_Position = vec4(0.0);
    modelPosition = modelNormal = vec3(0.0);
    parameters = gl_TessCoord.xy;
    tile = place;
}
