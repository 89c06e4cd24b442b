// What is the same for a whole frame. gpu/frame.go fills it.
//
// Positions are in model space: the model's own axes, centred on its box and scaled to a diagonal
// of about 1.
layout(std140) uniform Frame {
    mat4 anchorToClip;
    mat4 toEye;     // turns directions into eye space
    mat4 toModel;   // from the first instance of a part, where the shaders work, to the one that is drawn
    vec4 ownColour; // of that instance, or its highlight; a is its share
    vec4 anchor;    // a point on the axis of view, near what is seen; w is the diagonal
    vec4 plainLook; // the look of every patch, if the program is PLAIN
    vec4 eye;       // w is 0 if the view is orthographic
    vec4 forward;   // w is the cosine of the angle to the screen's corner
    vec4 lens;      // of plan.Lens: Unit, Spread and Noise; then the least error that is ever asked
    vec4 clipPlane; // with a unit normal, or all 0
    vec4 depthCue;  // see studio.glsl
    vec4 sampleX[8], sampleY[8]; // the places of the samples, from a pixel's centre
    vec2 viewport;  // in pixels
    float level;
    int shade;
    float pixelError;
    float curvatureRange;
    int samples;
    float depthPerPixel; // what brings a point nearer by a pixel's width, if taken from its z in clip space
    int firstTile;
};

const int SHADE_STUDIO = 0, SHADE_PATCH = 1, SHADE_LEVEL = 2, SHADE_ERROR = 3;
const int SHADE_NORMAL = 4, SHADE_UV = 5, SHADE_ZEBRA = 6, SHADE_ISOPHOTES = 7, SHADE_GAUSSIAN = 8;

// uniformSegments gives the sides of a T-junction, which readHalves marks, matching uniform levels.
vec4 uniformSegments(vec4 halves) {
    return mix(ceil(level / 2.0) * min(2.0 * abs(halves), 2.0), vec4(level), equal(halves, vec4(0.0)));
}

// Every program rounds this alike, so equal points land on equal pixels.
vec4 toClip(vec3 position) {
    precise vec3 d = position - anchor.xyz;
    precise vec4 clip = anchorToClip[0] * d.x + anchorToClip[1] * d.y + anchorToClip[2] * d.z + anchorToClip[3];
    return clip;
}
