// The studio's backdrop: a pool of light on a blue-grey wall. Its colours are sRGB.
in vec2 at;

out vec4 colour;

void main() {
    vec2 d = (at - vec2(0.5, 0.56)) * vec2(1.5, 1.35);
    vec3 wall = mix(vec3(0.066, 0.078, 0.106), vec3(0.2, 0.235, 0.3), exp(-2.2 * dot(d, d)));
    // Noise of half a step hides the bands of so slow a gradient.
    wall += (fract(52.982919 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5) / 255.0;
    colour = vec4(wall, 1.0);
}
