package inspect

import (
	"image/color"
	"slices"

	"tessview/gpu"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// stage is one level of a construction: rows of homogeneous points. A triangle's rows get shorter.
type stage [][]vec.Vec4

// DeCasteljau returns the net of the patch that was hit, then each level of de Casteljau's
// construction, a mark each. The last is the point alone. Points at infinity are left out.
func DeCasteljau(m *patch.Model, h Hit) gpu.Marks {
	if h.Patch < 0 || h.Patch >= len(m.Patches) {
		return nil
	}
	p, s, t := &m.Patches[h.Patch], h.PatchUV[0], h.PatchUV[1]
	controls := h.Motion(m).Points(p.Points)
	origin, triangular := controls[0].Point, p.Region.Shape == patch.Triangle && p.DegreeU == p.DegreeV && p.Region.Strip == patch.Strip{}
	var level stage
	for points := range slices.Chunk(controls, p.DegreeU+1) {
		var row []vec.Vec4
		for _, c := range points {
			row = append(row, c.Homogeneous(origin))
		}
		for triangular && len(row) > p.DegreeU+1-len(level) {
			row = lowered(row)
		}
		level = append(level, row)
	}
	var marks gpu.Marks
	steps := max(p.DegreeU, p.DegreeV)
	for k := range steps {
		share := float64(k) / float64(max(steps-1, 1))
		marks = append(marks, gpu.Mark{Net: level.net(origin, triangular), Colour: graded(share), Width: 1.5 + share, DotWidth: 6 + share})
		if triangular {
			level = level.triangleStep(s*(1-t), t)
		} else {
			level = level.squareStep(s, t)
		}
	}
	return append(marks, gpu.Mark{Net: level.net(origin, false), Colour: color.NRGBA{255, 255, 255, 255}, Width: 1, DotWidth: 11})
}

// graded runs from blue through cyan to pale green, all far from orange and from black.
func graded(share float64) color.NRGBA {
	from, to := [3]float64{84, 132, 255}, [3]float64{40, 224, 255}
	if share *= 2; share > 1 {
		from, to, share = to, [3]float64{190, 255, 190}, share-1
	}
	mix := func(k int) uint8 { return uint8(from[k] + share*(to[k]-from[k]) + 0.5) }
	return color.NRGBA{mix(0), mix(1), mix(2), 255}
}

// lowered undoes one raising of a curve's degree. Each half works from its own end, where the
// recurrence damps rounding errors.
func lowered(row []vec.Vec4) []vec.Vec4 {
	n := len(row) - 1
	low := make([]vec.Vec4, n)
	low[0], low[n-1] = row[0], row[n]
	for i := 1; i < n/2; i++ {
		low[i] = row[i].Mul(float64(n)).Sub(low[i-1].Mul(float64(i))).Mul(1 / float64(n-i))
	}
	for i := n - 1; i > max(n/2, 1); i-- {
		low[i-1] = row[i].Mul(float64(n)).Sub(low[i].Mul(float64(n - i))).Mul(1 / float64(i))
	}
	return low
}

// squareStep interpolates in both directions, or in the one that still has more than one point.
func (g stage) squareStep(u, v float64) stage {
	next := make(stage, max(len(g)-1, 1))
	for j := range next {
		below, above := g[j], g[min(j+1, len(g)-1)]
		for i := range max(len(below)-1, 1) {
			k := min(i+1, len(below)-1)
			a, b := below[i].Mul(1-u).Add(below[k].Mul(u)), above[i].Mul(1-u).Add(above[k].Mul(u))
			next[j] = append(next[j], a.Mul(1-v).Add(b.Mul(v)))
		}
	}
	return next
}

func (g stage) triangleStep(u, v float64) stage {
	next := make(stage, len(g)-1)
	for j := range next {
		for i, above := range g[j+1] {
			next[j] = append(next[j], g[j][i].Mul(1-u-v).Add(g[j][i+1].Mul(u)).Add(above.Mul(v)))
		}
	}
	return next
}

func (g stage) net(origin vec.Vec3, triangular bool) patch.Net {
	var net patch.Net
	index := map[[2]int]int{}
	for j, row := range g {
		for i, h := range row {
			if h[3] == 0 {
				continue
			}
			here, earlier := len(net.Points), [][2]int{{i - 1, j}, {i, j - 1}}
			if triangular {
				earlier = append(earlier, [2]int{i + 1, j - 1})
			}
			for _, place := range earlier {
				if k, ok := index[place]; ok {
					net.Lines = append(net.Lines, [2]int{k, here})
				}
			}
			index[[2]int{i, j}], net.Points = here, append(net.Points, curve.FromHomogeneous(h, origin).Point)
		}
	}
	return net
}
