//go:build cgo

package gpu

import (
	"errors"
	"image"
	"math"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/patch"
	"tessview/vec"
)

// trimUnit is the texture unit of the trims. All else uses unit 0.
const trimUnit = 1

// frameUniforms is the block of frame.glsl, in the std140 layout.
type frameUniforms struct {
	anchorToClip, toEye [16]float32
	anchor, plainLook   pack.Texel
	eye, forward, lens  pack.Texel
	clip, depthCue      pack.Texel
	sampleX, sampleY    [32]float32
	viewport            [2]float32
	level               float32
	shade               int32
	pixelError          float32
	curvatureRange      float32
	samples             int32
	depthPerPixel       float32 // std140 rounds a block up to 16 bytes, which this completes
}

// setFrame gives the shaders the view and the options, and plans the frame if it is adaptive.
// A complete framebuffer must be bound.
func (r *Renderer) setFrame(m *Model, cam camera.Camera, size image.Point, samples int, o Options) error {
	box, diagonal := m.shownBox(o), m.source.Bounds().Diagonal()*m.space.Scale
	// From here on the camera is in the shaders' space, where nothing large has to cancel.
	cam.Target, cam.Distance = m.space.To(cam.Target), cam.Distance*m.space.Scale
	if o.ControlNet {
		m.net.cull(m.space, cam, size, o.lineScale())
	}
	margin := vec.Vec3{1, 1, 1}.Mul(0.02)
	near, far := cam.ClipRange(m.space.To(box.Min).Sub(margin), m.space.To(box.Max).Add(margin))
	aspect := float64(size.X) / float64(size.Y)
	eye, forward := cam.Ray(vec.Vec2{}, aspect)

	view := cam.View()
	u := frameUniforms{
		anchor:         pack.TexelOf(eye.Add(forward.Mul(near)), diagonal),
		viewport:       [2]float32{float32(size.X), float32(size.Y)},
		level:          float32(m.uniformLevel(o)),
		plainLook:      m.plainLook,
		pixelError:     float32(o.pixelError()),
		shade:          int32(o.Shade),
		eye:            pack.TexelOf(eye, 1),
		forward:        pack.TexelOf(forward, 1),
		clip:           m.clipPlane(o.Clip),
		depthCue:       m.depthCue(cam, near, far),
		depthPerPixel:  float32(depthPerPixel(cam, size, near, far)),
		curvatureRange: float32(m.curvatureRange(o) / m.curvatureUnit(o.Shade)),
	}
	if cam.Ortho {
		u.eye[3] = 0
	}
	u.placeSamples(samples)
	fromAnchor := vec.Translate3D(float64(u.anchor[0]), float64(u.anchor[1]), float64(u.anchor[2]))
	for i, x := range cam.Projection(aspect, near, far).Mul4(view.Mul4(fromAnchor)) {
		if !(math.Abs(x) < math.MaxFloat32) {
			return errors.New("the camera is invalid, or too near or far for this model")
		}
		u.anchorToClip[i], u.toEye[i] = float32(x), float32(view[i])
	}
	if o.adaptive() {
		if r.stretch == 0 && len(m.groups) > 0 {
			if err := r.findStretch(); err != nil {
				return err
			}
		}
		lens := m.plan(cam, size, o, r.stretch)
		u.forward[3] = float32(1 / math.Hypot(1, lens.Spread))
		u.lens = pack.TexelOf(vec.Vec3{lens.Unit, lens.Spread, lens.Noise}, plan.LeastError)
	}
	gl.ActiveTexture(gl.TEXTURE0 + trimUnit)
	m.trims.bind()
	gl.ActiveTexture(gl.TEXTURE0)
	bufferData(gl.UNIFORM_BUFFER, r.frame, []frameUniforms{u}, gl.STREAM_DRAW)
	gl.BindBufferBase(gl.UNIFORM_BUFFER, 0, r.frame)
	// With the eye among the surfaces no near plane is near enough, so none may cut.
	setEnabled(gl.DEPTH_CLAMP, !cam.Ortho && near <= cam.Distance/999)
	return nil
}

// shownBox returns the box of the model, and of the net and the marks if they are shown.
func (m *Model) shownBox(o Options) patch.Box {
	box := m.source.Bounds()
	if o.ControlNet {
		box = box.Union(m.net.box)
	}
	if o.Marks != nil {
		box = box.Union(m.sketch.box)
	}
	return box
}

// clipPlane returns a plane in the shaders' space, with a unit normal if it has one.
func (m *Model) clipPlane(plane vec.Vec4) pack.Texel {
	if length := plane.Vec3().Len(); length > 0 {
		plane = plane.Mul(1 / length)
	}
	const beyond = 1e30 // farther than anything that is drawn, and within float32
	return pack.TexelOf(plane.Vec3(), min(max((plane.Vec3().Dot(m.space.Centre)+plane[3])*m.space.Scale, -beyond), beyond))
}

// viewHeight returns the height of what a camera sees at its target.
func viewHeight(cam camera.Camera) float64 { return 2 * cam.Distance * math.Tan(cam.FOV*math.Pi/360) }

// depthPerPixel returns how much a point's z in clip space falls as the point comes nearer by the
// width that a pixel has there, while its w is kept. That is the same at every depth.
func depthPerPixel(cam camera.Camera, size image.Point, near, far float64) float64 {
	perPixel := viewHeight(cam) / float64(size.Y) * 2 / (far - near)
	if cam.Ortho {
		return perPixel
	}
	return perPixel * near * far / cam.Distance
}

// depthCue returns the terms of studio.glsl's nearness, which falls evenly through the model's depth
// or, in a close view, through the part of it from the eye to just past the target.
func (m *Model) depthCue(cam camera.Camera, near, far float64) pack.Texel {
	const (
		// Of that depth. The light is as given three tenths of the way in, as the front half is what is seen.
		usual, nearnessThere, fall = 0.3, 0.7, 0.6
		// Of the diagonal, so that a flat model that turns a little stays evenly lit.
		shallowest = 0.25
		// Heights of the view, so that a small step in a large model shows from close by.
		closeUp = 3
	)
	box, forward := m.source.Bounds(), cam.Orientation.Rotate(vec.Vec3{0, 0, -1})
	sides := box.Max.Sub(box.Min).Mul(m.space.Scale)
	extent := math.Abs(sides[0]*forward[0]) + math.Abs(sides[1]*forward[1]) + math.Abs(sides[2]*forward[2])
	front := m.space.To(box.Center()).Sub(cam.Eye()).Dot(forward) - extent/2
	back := front + extent
	if !cam.Ortho {
		front = max(front, 0)
	}
	depth := min(max(back-front, shallowest*sides.Len()), max(closeUp*viewHeight(cam), 2*(cam.Distance-front)))
	if depth == 0 {
		return pack.Texel{nearnessThere}
	}
	slope := -fall / depth
	atEye := nearnessThere - slope*(front+usual*min(max(back-front, 0), depth))
	if cam.Ortho {
		return pack.TexelOf(vec.Vec3{atEye + slope*near, slope * (far - near), 0}, 0)
	}
	return pack.TexelOf(vec.Vec3{atEye, 0, slope}, 0)
}

// placeSamples records where the bound framebuffer's samples lie, measured from a pixel's centre.
func (u *frameUniforms) placeSamples(count int) {
	u.samples = int32(count)
	for i := 0; i < count && count > 1; i++ {
		var at [2]float32
		gl.GetMultisamplefv(gl.SAMPLE_POSITION, uint32(i), &at[0])
		u.sampleX[i], u.sampleY[i] = at[0]-0.5, at[1]-0.5
	}
}

// curvatureUnit returns what a curvature of 1 in the shaders' space is in the model's.
func (m *Model) curvatureUnit(s Shade) float64 {
	if s == ShadeGaussian {
		return m.space.Scale * m.space.Scale
	}
	return m.space.Scale
}

func (m *Model) curvatureRange(o Options) float64 {
	if o.CurvatureRange > 0 || !o.Shade.IsCurvature() {
		return o.CurvatureRange
	}
	known := &m.ranges[o.Shade-ShadeGaussian]
	if *known == 0 {
		*known = CurvatureRange(m.source, o.Shade)
	}
	return *known
}
