package mend

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tessview/internal/disjoint"
	"tessview/internal/testenv"
	"tessview/vec"
)

type model struct {
	points []vec.Vec3
	faces  [][]int
}

func cube(x, y, z float64) (m model) {
	for i := range 8 {
		m.points = append(m.points, vec.Vec3{x + float64(i>>2), y + float64(i>>1&1), z + float64(i&1)})
	}
	m.faces = [][]int{{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}}
	return m
}

// torus has n by n quads, of which so many rows are kept.
func torus(n, rows int) (m model) {
	for i := range n * n {
		u, v := 2*math.Pi*float64(i/n)/float64(n), 2*math.Pi*float64(i%n)/float64(n)
		m.points = append(m.points, vec.Vec3{(2 + math.Cos(v)) * math.Cos(u), (2 + math.Cos(v)) * math.Sin(u), math.Sin(v)})
		if a, b := i/n, (i/n+1)%n; a < rows {
			m.faces = append(m.faces, []int{i, b*n + i%n, b*n + (i+1)%n, a*n + (i+1)%n})
		}
	}
	return m
}

func (m model) withFaces(change func(face []int) [][]int) model {
	out := model{points: m.points}
	for _, face := range m.faces {
		out.faces = append(out.faces, change(slices.Clone(face))...)
	}
	return out
}

func (m model) reversed() model {
	return m.withFaces(func(f []int) [][]int { slices.Reverse(f); return [][]int{f} })
}

// triangles cuts each quad along the diagonal from corner k.
func (m model) triangles(k int) model {
	return m.withFaces(func(f []int) [][]int { return [][]int{{f[k], f[k+1], f[k+2]}, {f[k], f[k+2], f[(k+3)%4]}} })
}

func (m model) twoSided() model {
	return m.withFaces(func(f []int) [][]int {
		back := slices.Clone(f)
		slices.Reverse(back)
		return [][]int{f, back}
	})
}

func (m model) soup() (out model) {
	for _, face := range m.faces {
		var own []int
		for _, v := range face {
			own, out.points = append(own, len(out.points)), append(out.points, m.points[v])
		}
		out.faces = append(out.faces, own)
	}
	return out
}

func (m model) moved(move func(vec.Vec3) vec.Vec3) model {
	m.points = slices.Clone(m.points)
	for i, p := range m.points {
		m.points[i] = move(p)
	}
	return m
}

func (m model) only(from, to int) model { return model{m.points, m.faces[from:to]} }

func all(models ...model) (out model) {
	for _, m := range models {
		out.faces = append(out.faces, m.withFaces(func(f []int) [][]int {
			for i := range f {
				f[i] += len(out.points)
			}
			return [][]int{f}
		}).faces...)
		out.points = append(out.points, m.points...)
	}
	return out
}

// census describes a mended model. Crowded edges have more than two faces.
type census struct{ pieces, vertices, faces, borders, crowded int }

func (m model) mended() (c census, r Repairs) {
	m = all(m)
	r = Faces(m.points, m.faces)
	sets, uses, used := disjoint.New(len(m.points)), map[[2]int]int{}, map[int]bool{}
	for f, face := range m.faces {
		if _, gone := slices.BinarySearch(r.Doubled, f); gone {
			continue
		}
		c.faces++
		for i, a := range face {
			b := face[(i+1)%len(face)]
			sets.Join(int32(a), int32(b), false)
			uses[[2]int{min(a, b), max(a, b)}]++
			used[a] = true
		}
	}
	for v := range used {
		c.vertices++
		if int(sets.Root(int32(v))) == v {
			c.pieces++
		}
	}
	for _, n := range uses {
		if n == 1 {
			c.borders++
		} else if n > 2 {
			c.crowded++
		}
	}
	return c, r
}

func tilt(p vec.Vec3) vec.Vec3 {
	return vec.Vec3{2*p[0] - p[1] + 2*p[2], 2*p[0] + 2*p[1] - p[2], -p[0] + 2*p[1] + 2*p[2]}.Mul(1.0 / 3)
}

func TestSolidsThatTouchStayApart(t *testing.T) {
	forms := map[string]func(model) model{
		"whole":           func(m model) model { return m },
		"inside out":      model.reversed,
		"split":           model.soup,
		"split inside":    func(m model) model { return m.reversed().soup() },
		"soup":            func(m model) model { return m.triangles(0).soup() },
		"other diagonals": func(m model) model { return m.triangles(1).soup() },
	}
	for where, other := range map[string]model{"vertex": cube(1, 1, 1), "edge": cube(1, 1, 0), "face": cube(1, 0, 0), "face below": cube(0, 0, -1)} {
		for nameA, a := range forms {
			for nameB, b := range forms {
				m := all(a(cube(0, 0, 0)), b(other))
				for _, m := range []model{m, m.moved(tilt)} {
					if got, _ := m.mended(); got != (census{2, 16, len(m.faces), 0, 0}) {
						t.Errorf("%s and %s at a %s: %+v", nameA, nameB, where, got)
					}
				}
			}
		}
	}
}

func TestBlockOfCubes(t *testing.T) {
	var block model
	for i := range 27 {
		block = all(block, cube(float64(i/9), float64(i/3%3), float64(i%3)))
	}
	shuffled := block.triangles(0).soup()
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(shuffled.faces), func(i, j int) {
		shuffled.faces[i], shuffled.faces[j] = shuffled.faces[j], shuffled.faces[i]
	})
	for name, c := range map[string]struct {
		model
		faces int
	}{
		"whole": {block, 162}, "split": {block.soup(), 162}, "inside out": {block.reversed().soup(), 162},
		"shuffled soup": {shuffled, 324}, "twice": {all(block, block), 162}, "split twice": {all(block, block).soup(), 162},
	} {
		if got, _ := c.mended(); got != (census{27, 27 * 8, c.faces, 0, 0}) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestRepairs(t *testing.T) {
	box, tube := cube(0, 0, 0), torus(6, 2)
	oneBox, oneTube := census{1, 8, 6, 0, 0}, census{1, 18, 12, 12, 0}
	fin := model{[]vec.Vec3{{0, 0, 0}, {0, 0, 1}, {-1, -1, 0}}, [][]int{{0, 1, 2}}}
	lid := box.only(0, 1)
	plate := box.moved(func(p vec.Vec3) vec.Vec3 { return vec.Vec3{1e4 * p[0], 1e4 * p[1], p[2]} })
	for name, c := range map[string]struct {
		model
		want            census
		joined, doubled int
	}{
		"split":                    {box.soup(), oneBox, 12, 0},
		"halves wound apart":       {all(box.only(0, 3), box.only(3, 6).reversed()), oneBox, 8, 0},
		"thin plate":               {plate.soup(), oneBox, 12, 0},
		"fin":                      {all(box, fin).soup(), census{2, 11, 7, 3, 0}, 12, 0},
		"shell twice":              {all(box, box), oneBox, 0, 6},
		"shell back to back":       {all(box, box.reversed(), box), oneBox, 0, 12},
		"soup twice":               {all(box, box).soup(), oneBox, 12, 6},
		"two-sided shell":          {box.twoSided(), oneBox, 0, 6},
		"loose copy first":         {all(lid, box), oneBox, 0, 1},
		"loose back":               {all(box, lid.reversed()), oneBox, 0, 1},
		"face twice":               {model{box.points, append(slices.Clone(box.faces), []int{3, 2, 0, 1})}, oneBox, 0, 1},
		"two-sided tube":           {tube.twoSided(), oneTube, 0, 12},
		"tube back to back":        {all(tube, tube.reversed()), oneTube, 0, 12},
		"two-sided soup":           {tube.twoSided().soup(), oneTube, 18, 12},
		"one of a pair twice":      {all(box, box, cube(1, 0, 0)), census{2, 16, 12, 0, 0}, 0, 6},
		"open boxes, wall to wall": {all(box.only(0, 5), cube(0, 0, -1).reversed().withFaces(allBut(4))), census{2, 16, 10, 8, 0}, 0, 0},
		"a gap":                    {all(lid, cube(0, 1.001, 0).only(0, 1)), census{2, 8, 2, 8, 0}, 0, 0},
		"sheets at a corner":       {all(lid, cube(0, 1, 1).only(0, 1)), census{2, 8, 2, 8, 0}, 0, 0},
		"closed, with a flat edge": {box.moved(func(p vec.Vec3) vec.Vec3 { p[2] *= p[0]; return p }), oneBox, 0, 0},
	} {
		got, r := c.mended()
		if got != c.want || r.Joined != c.joined || len(r.Doubled) != c.doubled {
			t.Errorf("%s: %+v after %+v, want %+v", name, got, r, c.want)
		}
	}
}

// allBut drops the face of a cube that lies at z = 0, which is its face k.
func allBut(k int) func([]int) [][]int {
	return func(f []int) [][]int {
		if slices.Equal(slices.Sorted(slices.Values(f)), slices.Sorted(slices.Values(cube(0, 0, 0).faces[k]))) {
			return nil
		}
		return [][]int{f}
	}
}

func TestRoundingAtAnyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct {
		format               string
		scale, offset, noise float64
	}{
		{"%.6f", 1, 0, 1e-6}, {"%.3f", 1, 0, 1e-3}, {"%.6f", 1e-3, 0, 1e-6}, {"%.0f", 1e4, 0, 1}, {"%.4f", 1, 1e7, 1e-4},
		{"%.6g", 1e-20, 0, 1e-26}, {"%.6g", 1e20, 0, 1e14}, {"%.6g", 1, 500, 1e-3}, {"%.17g", 1, 0, 1e-6}, {"float32", 1, 1e4, 1e-3},
	} {
		m := torus(12, 12).triangles(0).soup().moved(func(p vec.Vec3) vec.Vec3 {
			for k, x := range tilt(p) {
				x = x*c.scale + c.offset + c.noise*(random.Float64()-0.5)
				p[k] = float64(float32(x))
				if c.format != "float32" {
					p[k], _ = strconv.ParseFloat(fmt.Sprintf(c.format, x), 64)
				}
			}
			return p
		})
		if got, _ := m.mended(); got != (census{1, 144, 288, 0, 0}) {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}

func TestCrowdsTakeLinearTime(t *testing.T) {
	const n = 100_000
	var book, speck model
	book.points = []vec.Vec3{{}, {0, 0, 1}}
	for i := range n {
		book.points = append(book.points, vec.Vec3{math.Cos(float64(i)), math.Sin(float64(i)), float64(i)})
		book.faces = append(book.faces, []int{0, 1, i + 2})
	}
	speck = all(torus(200, 200).moved(func(p vec.Vec3) vec.Vec3 { return p.Mul(1e-9) }), cube(1, 1, 1))
	copies := cube(0, 0, 0).only(0, 1)
	copies.faces = slices.Repeat(copies.faces, n)
	for _, c := range []struct {
		model
		doubled int
	}{{book, 0}, {speck, 0}, {copies, n - 1}} {
		m := c.soup()
		testenv.MustEnd("mending", func() {
			if r := Faces(m.points, m.faces); len(r.Doubled) != c.doubled {
				t.Errorf("%d doubled faces, want %d", len(r.Doubled), c.doubled)
			}
		})
	}
}

func BenchmarkScan(b *testing.B) {
	scan := torus(187, 187).triangles(0)
	for name, m := range map[string]model{"whole": scan, "soup": scan.soup(), "two-sided": scan.twoSided()} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				own := all(m)
				b.StartTimer()
				Faces(own.points, own.faces)
			}
		})
	}
}
