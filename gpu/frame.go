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
	toModel             [16]float32
	ownColour           pack.Texel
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
	depthPerPixel       float32
	firstTile           int32
	_                   [3]float32 // std140 rounds a block up to 16 bytes
}

// frame is a view of a model, with its camera in the shaders' space.
type frame struct {
	// uniforms has all that is the same for every instance. The rest is made from the fields after it.
	uniforms             frameUniforms
	toClip, toEye        vec.Mat4
	anchor, eye, forward vec.Vec3
	clip                 vec.Vec4
	request              plan.Request
	// level is the uniform one, or 0.
	level int
	// capturing keeps what is off the screen at a uniform level, and keepBacks the backs of solids.
	capturing, keepBacks bool
	shown                []shown
	// highlighted says that some of shown are.
	highlighted bool
	// spent counts the triangles of the copies.
	spent                   int
	overBudget, outOfDigits bool
}

// setFrame gives the shaders the view and the options, and plans the frame if it is adaptive.
// A complete framebuffer must be bound.
func (r *Renderer) setFrame(m *Model, cam camera.Camera, size image.Point, samples int, o Options) error {
	box, diagonal := m.shownBox(o), m.source.Bounds().Diagonal()*m.space.Scale
	// From here on the camera is in the shaders' space, where nothing large has to cancel.
	cam.Target, cam.Distance = m.space.To(cam.Target), cam.Distance*m.space.Scale
	m.applyFilter(o.Filter)
	if o.ControlNet {
		m.net.cull(m, cam, size, o.lineScale())
	}
	margin := vec.Vec3{1, 1, 1}.Mul(0.02)
	near, far := cam.ClipRange(m.space.To(box.Min).Sub(margin), m.space.To(box.Max).Add(margin))
	aspect := float64(size.X) / float64(size.Y)
	eye, forward := cam.Ray(vec.Vec2{}, aspect)

	f := &m.frame
	*f = frame{
		toEye: cam.View(), anchor: eye.Add(forward.Mul(near)), eye: eye, forward: forward, clip: m.clipPlane(o.Clip),
		level: m.uniformLevel(o), capturing: f.capturing, keepBacks: r.keepsBacks, shown: f.shown,
	}
	if o.capped() {
		f.clip[3] -= capNudge
	}
	f.toClip = cam.Projection(aspect, near, far).Mul4(f.toEye)
	for _, x := range f.toClip.Mul4(vec.Translate3D(f.anchor[0], f.anchor[1], f.anchor[2])) {
		if !(math.Abs(x) < math.MaxFloat32) {
			return errors.New("the camera is invalid, or too near or far for this model")
		}
	}
	f.uniforms = frameUniforms{
		anchor:         pack.Texel{3: float32(diagonal)},
		viewport:       [2]float32{float32(size.X), float32(size.Y)},
		level:          float32(f.level),
		plainLook:      m.plainLook,
		pixelError:     float32(o.pixelError()),
		shade:          int32(o.Shade),
		depthCue:       m.depthCue(cam, near, far),
		depthPerPixel:  float32(depthPerPixel(cam, size, near, far)),
		curvatureRange: float32(m.curvatureRange(o) / m.curvatureUnit(o.Shade)),
	}
	if !cam.Ortho {
		f.uniforms.eye[3] = 1
	}
	f.uniforms.placeSamples(samples)
	if o.adaptive() && r.stretch == 0 && len(m.source.Patches) > 0 {
		if err := r.findStretch(); err != nil {
			return err
		}
	}
	f.request = plan.Request{
		Camera: cam, Size: size, PixelError: o.pixelError(), Stretch: r.stretch,
		Margin: float64(curvePen.radius*o.lineScale()) + 1, Budget: o.budget(),
	}
	if o.adaptive() && len(m.patches.groups)+len(m.strokes) > 0 {
		m.plan(m.patches, f.request)
	}
	if err := r.arrange(m, o); err != nil {
		return err
	}
	r.loadFrame(m, m.patches.once(), m.patches.lens(), 0)
	// With the eye among the surfaces no near plane is near enough, so none may cut.
	setEnabled(gl.DEPTH_CLAMP, !cam.Ortho && near <= cam.Distance/999)
	return nil
}

// loadFrame gives the shaders the frame as an instance sees it.
func (r *Renderer) loadFrame(m *Model, s *shown, lens plan.Lens, firstTile int32) {
	f, back, motion := &m.frame, s.motion.Inverse(), s.motion.Mat4()
	u := f.uniforms
	u.anchor, u.eye = pack.TexelOf(back.Point(f.anchor), float64(u.anchor[3])), pack.TexelOf(back.Point(f.eye), float64(u.eye[3]))
	u.forward = pack.TexelOf(back.Vector(f.forward), 1/math.Hypot(1, lens.Spread))
	u.lens = pack.TexelOf(vec.Vec3{lens.Unit, lens.Spread, lens.Noise}, plan.LeastError)
	u.clip = pack.TexelOf(back.Vector(f.clip.Vec3()), f.clip.Vec3().Dot(s.motion.Origin)+f.clip[3])
	u.ownColour, u.firstTile = s.tint, firstTile
	fromAnchor := motion.Mul4(vec.Translate3D(float64(u.anchor[0]), float64(u.anchor[1]), float64(u.anchor[2])))
	toEye := f.toEye.Mul4(motion)
	for i, x := range f.toClip.Mul4(fromAnchor) {
		u.anchorToClip[i], u.toEye[i], u.toModel[i] = float32(x), float32(toEye[i]), float32(motion[i])
	}
	if u != r.loaded {
		r.loaded = u
		bufferData(gl.UNIFORM_BUFFER, r.frame, []frameUniforms{u}, gl.STREAM_DRAW)
	}
	gl.BindBufferBase(gl.UNIFORM_BUFFER, 0, r.frame)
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
func (m *Model) clipPlane(plane vec.Vec4) vec.Vec4 {
	if length := plane.Vec3().Len(); length > 0 {
		plane = plane.Mul(1 / length)
	}
	const beyond = 1e30 // farther than anything that is drawn, and within float32
	return plane.Vec3().Vec4(min(max((plane.Vec3().Dot(m.space.Centre)+plane[3])*m.space.Scale, -beyond), beyond))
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
