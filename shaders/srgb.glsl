// Encodes light as sRGB. What is opaque encodes its own colour, once for each pixel: left to the
// framebuffer, that is done for each sample, which doubles the cost of a pixel on llvmpipe.

// This is a minimax fit, within 0.9 of 255. The offset under the root stands in for sRGB's straight
// foot. Light must not be negative.
vec3 encodeSRGB(vec3 light) {
    return sqrt(light + 0.001) * (1.45629 + 0.31801 * light) - 0.7223 * light - 0.0491;
}
