package subdiv_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"tessview/patch/subdiv"
	"tessview/vec"
)

func newCage(t testing.TB, d subdiv.Data) *subdiv.Cage {
	t.Helper()
	c, repairs, err := subdiv.New(d)
	if err != nil || len(repairs) > 0 {
		t.Fatalf("error %v, repairs %v", err, repairs)
	}
	return c
}

func cube() subdiv.Data {
	d := subdiv.Data{Faces: [][]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}}}
	for i := range 8 {
		d.Points = append(d.Points, vec.Vec3{float64(i&1*2 - 1), float64(i&2 - 1), float64(i&4/2 - 1)})
	}
	return d
}

// tower is a lopsided prism of n sides, with a polygon below and a fan of triangles on top.
func tower(n int) subdiv.Data {
	d := subdiv.Data{Faces: [][]int{nil}}
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		d.Points = append(d.Points, vec.Vec3{cos, sin, 0.2 * sin * cos}, vec.Vec3{0.8*cos + 0.1, sin, 1 + 0.3*cos*cos})
		next := 2 * ((i + 1) % n)
		d.Faces[0] = append(d.Faces[0], 2*(n-1-i))
		d.Faces = append(d.Faces, []int{2 * i, next, next + 1, 2*i + 1}, []int{2*i + 1, next + 1, 2 * n})
	}
	d.Points = append(d.Points, vec.Vec3{0.1, 0.2, 2})
	return d
}

// sheet is a wavy grid of n × n quads.
func sheet(n int) (d subdiv.Data) {
	for k := range (n + 1) * (n + 1) {
		i, j := k%(n+1), k/(n+1)
		d.Points = append(d.Points, vec.Vec3{float64(i), float64(j), 0.5 * math.Sin(float64(i+2*j))})
		if i < n && j < n {
			d.Faces = append(d.Faces, []int{k, k + 1, k + n + 2, k + n + 1})
		}
	}
	return d
}

func triangulated(d subdiv.Data) subdiv.Data {
	faces := d.Faces
	d.Faces = nil
	for _, f := range faces {
		for i := 2; i < len(f); i++ {
			d.Faces = append(d.Faces, []int{f[0], f[i-1], f[i]})
		}
	}
	return d
}

// creased gives some edges and points one of the sharpnesses.
func creased(d subdiv.Data, seed uint64, sharpnesses ...float64) subdiv.Data {
	rng := rand.New(rand.NewPCG(seed, 1))
	for _, f := range d.Faces {
		for i, from := range f {
			if rng.IntN(5) == 0 {
				d.Creases = append(d.Creases, subdiv.Crease{From: from, To: f[(i+1)%len(f)], Sharpness: sharpnesses[rng.IntN(len(sharpnesses))]})
			}
		}
	}
	d.Corners = []subdiv.Corner{{Point: rng.IntN(len(d.Points)), Sharpness: sharpnesses[0]}}
	return d
}

type specimen struct {
	name   string
	closed bool
	data   subdiv.Data
}

// specimens has every kind of vertex, in both schemes.
func specimens() []specimen {
	open := tower(5)
	open.Faces = open.Faces[2:]
	list := []specimen{
		{"cube", true, cube()}, {"tower 3", true, tower(3)}, {"tower 12", true, tower(12)},
		{"open tower", false, open}, {"sheet", false, sheet(3)},
	}
	list = append(list, specimen{"edge only", false, ruled(sheet(3), subdiv.Rules{Boundary: subdiv.EdgeOnly})},
		specimen{"smooth triangles", true, ruled(tower(4), subdiv.Rules{SmoothTriangles: true})})
	for seed := range uint64(3) {
		list = append(list,
			specimen{fmt.Sprint("Chaikin ", seed), true, ruled(creased(tower(4), seed, 1.5, 0.4, 2.1, 4), subdiv.Rules{Chaikin: true})},
			specimen{fmt.Sprint("sharp ", seed), true, creased(tower(5), seed, subdiv.Infinite)},
			specimen{fmt.Sprint("semi-sharp ", seed), true, creased(tower(4), seed, 1.5, 0.4, 2, 3.25, subdiv.Infinite)})
	}
	for _, s := range list {
		list = append(list, specimen{s.name + ", loop", s.closed, triangulated(s.data)})
	}
	return list
}

func eachSpecimen(t *testing.T, test func(*testing.T, specimen, *subdiv.Cage)) {
	for _, s := range specimens() {
		t.Run(s.name, func(t *testing.T) { test(t, s, newCage(t, s.data)) })
	}
}

func distance(a, b vec.Vec3) float64 { return a.Sub(b).Len() }
