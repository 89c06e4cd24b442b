// Encodes light as sRGB. What is opaque encodes its own colour, once for each pixel: left to the
// framebuffer, that is done for each sample, which doubles the cost of a pixel on llvmpipe.

// The curved part is a minimax polynomial in the square root, which is within 0.2 of 255.
vec3 encodeSRGB(vec3 light) {
    vec3 s = sqrt(clamp(light, 0.0, 1.0));
    vec3 curved = -0.037013 + s * (1.44798 + s * (-0.945075 + s * (0.842989 - s * 0.309623)));
    return mix(curved, 12.92 * light, lessThan(light, vec3(0.0031308)));
}
