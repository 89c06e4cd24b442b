package step_test

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"tessview/internal/brep"
	"tessview/scenes"
	"tessview/vec"
)

func TestInstancesArePlacedWhateverTheOrder(t *testing.T) {
	for _, parentFirst := range []bool{false, true} {
		for _, swapped := range []bool{false, true} {
			d := newDraft()
			to := d.frame(vec.Vec3{10, 0, 0}, vec.Vec3{0, 0, 1}, vec.Vec3{0, 1, 0})
			parent := d.part("assembly", to)
			from := d.at(1, 0, 0)
			child := d.part("p", d.cube(0, 2), from)
			first, second := child.shape, parent.shape
			if parentFirst {
				first, second = second, first
			}
			if parentFirst != swapped {
				from, to = to, from
			}
			d.relate(d.usage(parent, child), d.moved(first, second, from, to))
			t.Run(fmt.Sprint(parentFirst, swapped), func(t *testing.T) {
				measures{1, 8, vec.Vec3{8, -1, 0}, vec.Vec3{10, 1, 2}, nil}.check(t, read(t, d.String()))
			})
		}
	}
}

func TestStructures(t *testing.T) {
	twoCubes := measures{2, 2, vec.Vec3{}, vec.Vec3{6, 6, 6}, nil}
	drafts{
		"related shapes, in either order": func(d *draft) measures {
			p, cube := d.part("p"), d.cube(0, 1)
			d.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", p.shape, d.shape(cube))
			d.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", d.shape(cube, d.cube(5, 6)), p.shape)
			return twoCubes
		},
		"several roots": func(d *draft) measures {
			d.part("a", d.cube(0, 1))
			d.part("b", d.cube(5, 6))
			return twoCubes
		},
		"no product": func(d *draft) measures {
			d.shape(d.cube(0, 1), d.mapped(d.shape(d.cube(2, 3)), d.at(3, 3, 3)))
			return twoCubes
		},
		"mapped items with and without usages": func(d *draft) measures {
			a, b := d.part("a", d.cube(1, 2)), d.part("b", d.cube(-1, 0))
			first := d.mapped(a.shape, d.at(-1, -1, -1))
			d.define(d.usage(d.part("assembly", first, d.mapped(b.shape, d.at(6, 6, 6))), a), d.shape(first))
			return twoCubes
		},
		"a mapped item that repeats a relationship": func(d *draft) measures {
			p, at := d.part("p", d.cube(0, 1)), d.at(2, 2, 2)
			d.place(d.part("assembly", d.mapped(p.shape, at)), p, at)
			return cubeFrom(2, 3)
		},
		"a transformation without a usage": func(d *draft) measures {
			d.moved(d.shape(d.cube(0, 1)), d.part("p").shape, d.origin, d.at(2, 2, 2))
			return cubeFrom(2, 3)
		},
		"a usage of an occurrence": func(d *draft) measures {
			p := d.part("p", d.cube(0, 1))
			d.place(d.part("assembly"), part{definition: d.add("PRODUCT_DEFINITION_OCCURRENCE('','','',%v,$)", p.definition), shape: p.shape}, d.at(2, 2, 2))
			return cubeFrom(2, 3)
		},
		"a usage without a transformation": func(d *draft) measures {
			d.usage(d.part("assembly"), d.part("p", d.cube(0, 1)))
			return cubeFrom(0, 1, "nothing places this instance")
		},
		"a mirror image": func(d *draft) measures {
			mirror := d.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',%v,%v,%v,2.,%v)", d.triple("DIRECTION", vec.Vec3{1, 0, 0}),
				d.triple("DIRECTION", vec.Vec3{0, -1, 0}), d.point(vec.Vec3{0, 2, 0}), d.triple("DIRECTION", vec.Vec3{0, 0, 1}))
			d.part("p", d.mapped(d.shape(d.cube(0, 1)), mirror))
			return cubeFrom(0, 2)
		},
		"views, construction and annotations": func(d *draft) measures {
			p := d.part("p", d.cube(0, 1), d.add("PLANE('datum',%v)", d.origin))
			view := d.add("DRAUGHTING_MODEL('',(%v),%v)", d.mapped(p.shape, d.at(9, 9, 9)), d.context)
			d.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", view, p.shape)
			aids := d.add("CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',%s,%v)", list(d.faces(7, 8)...), d.context)
			d.add("CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('','',%v,%v)", p.shape, aids)
			d.define(d.add("SHAPE_ASPECT('','',%v,.F.)", p.property), d.shape(d.faces(4, 5)...))
			return cubeFrom(0, 1)
		},
		"the shape of an aspect": func(d *draft) measures {
			shape := d.add("ADVANCED_BREP_SHAPE_REPRESENTATION('',(%v),%v)", d.cube(0, 1), d.context)
			d.define(d.add("SHAPE_ASPECT('','',%v,.T.)", d.part("p").property), shape)
			return cubeFrom(0, 1)
		},
		"a solid in no product": func(d *draft) measures {
			d.part("p", d.cube(0, 1))
			return cubeFrom(0, 1, fmt.Sprintf("left out 1 item that is in no product's shape, such as %v", d.cube(2, 3)))
		},
		"a void": func(d *draft) measures {
			void := d.add("ORIENTED_CLOSED_SHELL('',*,%v,.F.)", d.shell(d.faces(1, 2)))
			d.part("p", d.add("BREP_WITH_VOIDS('',%v,(%v))", d.shell(d.faces(0, 3)), void))
			return measures{1, 26, vec.Vec3{}, vec.Vec3{3, 3, 3}, nil}
		},
		"a solid inside another": func(d *draft) measures {
			d.part("p", d.cube(0, 3), d.cube(1, 2))
			return measures{2, 28, vec.Vec3{}, vec.Vec3{3, 3, 3}, nil}
		},
		"a faceted solid with a void": func(d *draft) measures {
			shell := func(low, high float64) ref {
				var faces, points []ref
				for i := range 8 {
					points = append(points, d.point(cubeCorner(i, low, high)))
				}
				for _, s := range cubeSides {
					loop := d.add("POLY_LOOP('',%s)", list(points[s[0]], points[s[1]], points[s[2]], points[s[3]]))
					faces = append(faces, d.add("FACE('',(%v))", d.add("FACE_OUTER_BOUND('',%v,.T.)", loop)))
				}
				return d.shell(faces)
			}
			d.part("p", d.add("(BREP_WITH_VOIDS((%v))FACETED_BREP()GEOMETRIC_REPRESENTATION_ITEM()MANIFOLD_SOLID_BREP(%v)REPRESENTATION_ITEM('')SOLID_MODEL())",
				d.add("ORIENTED_CLOSED_SHELL('',*,%v,.F.)", shell(1, 2)), shell(0, 3)))
			return measures{1, 26, vec.Vec3{}, vec.Vec3{3, 3, 3}, nil}
		},
		"an open shell and a curve": func(d *draft) measures {
			d.part("p", d.add("SHELL_BASED_SURFACE_MODEL('',(%v))", d.add("OPEN_SHELL('',%s)", list(d.faces(0, 1)[1:]...))),
				d.add("GEOMETRIC_CURVE_SET('',(%v))", d.add("CIRCLE('',%v,9.)", d.origin)))
			return measures{0, 0, vec.Vec3{}, vec.Vec3{1, 1, 1}, []string{"left out 1 free curve"}}
		},
		"a bare surface": func(d *draft) measures {
			d.part("p", d.add("GEOMETRIC_SET('',(%v))", d.add("SPHERICAL_SURFACE('',%v,1.)", d.origin)))
			return measures{1, 4 * math.Pi / 3, vec.Vec3{-1, -1, -1}, vec.Vec3{1, 1, 1}, nil}
		},
		"triangles": func(d *draft) measures {
			d.part("p", d.tessellatedCube(0, 2))
			return cubeFrom(0, 2)
		},
		"triangles that touch": func(d *draft) measures {
			d.part("p", d.tessellatedCube(0, 2), d.tessellatedCube(0, 1))
			return measures{2, 9, vec.Vec3{}, vec.Vec3{2, 2, 2}, nil}
		},
		"triangles beside an exact shape": func(d *draft) measures {
			d.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", d.part("p", d.tessellatedCube(0, 2)).shape, d.shape(d.cube(0, 1)))
			return cubeFrom(0, 1)
		},
		"faulty items": func(d *draft) measures {
			faces := d.faces(0, 1)
			faces[0] = d.add("ADVANCED_FACE('',(),#77777,.T.)")
			block := d.add("CSG_SOLID('',$)")
			d.part("p", d.solid(faces), 88888, block)
			return measures{0, 0, vec.Vec3{}, vec.Vec3{1, 1, 1}, []string{
				"left out #88888", fmt.Sprintf("left out %v (CSG_SOLID): shapes of this type are not read", block),
				fmt.Sprintf("f:%d: left out %v (ADVANCED_FACE): it refers to #77777", strings.Count(header, "\n")+int(faces[0]), faces[0]),
			}}
		},
	}.run(t)
}

// tessellatedCube writes its sides in each of the ways there are.
func (d *draft) tessellatedCube(low, high float64) ref {
	var corners []string
	for i := range 8 {
		p := cubeCorner(i, low, high)
		corners = append(corners, fmt.Sprintf("(%g,%g,%g)", p[0], p[1], p[2]))
	}
	points := d.add("COORDINATES_LIST('',8,(%s))", strings.Join(corners, ","))
	var faces []ref
	for i, s := range cubeSides {
		form := [...]string{
			"TRIANGULATED_FACE('',%v,4,(),$,(%d,%d,%d,%d),((1,2,3),(1,3,4)))",
			"COMPLEX_TRIANGULATED_FACE('',%v,4,((0.,0.,1.)),$,(%d,%d,%d,%d),((1,2,4,3,3)),())",
			"COMPLEX_TRIANGULATED_FACE('',%v,8,(),$,(),(),((%d,%d,%d,%d)))",
		}[i%3]
		faces = append(faces, d.add(form, points, s[0]+1, s[1]+1, s[2]+1, s[3]+1))
	}
	return d.add("TESSELLATED_SOLID('',%s,$)", list(faces...))
}

func TestTrianglesFaceAsTheyAreWritten(t *testing.T) {
	d := newDraft()
	d.part("p", d.tessellatedCube(-1, 1))
	s := read(t, d.String())
	for i := range 12 {
		if at := s.Surfaces[i].Eval(0.3, 0.3); at.Point.Dot(at.Du.Cross(at.Dv)) <= 0 {
			t.Errorf("triangle %d faces inward", i)
		}
	}
}

func TestWireframes(t *testing.T) {
	d := newDraft()
	faces := d.faces(0, 1)
	var edges []ref
	for i, instance := range d.instances[:faces[0]] {
		if strings.HasPrefix(instance, "EDGE_CURVE") {
			edges = append(edges, ref(i+1))
		}
	}
	circle := d.add("CIRCLE('',%v,1.)", d.origin)
	d.add("STYLED_ITEM('',(%v),%v)", d.add("PRESENTATION_STYLE_ASSIGNMENT((%v))", d.add("CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(1.),%v)", d.colour("red"))), circle)
	wires := d.part("wires", d.add("GEOMETRIC_CURVE_SET('',(%v,%v))", circle, d.point(vec.Vec3{})),
		d.add("EDGE_BASED_WIREFRAME_MODEL('',(%v))", d.add("CONNECTED_EDGE_SET('',%s)", list(edges...))))
	d.place(d.part("assembly"), wires, d.at(0, 0, 5))
	s := read(t, d.String())
	if len(s.Curves) != 5 || len(s.Surfaces) > 0 || s.CurveLook(0).Colour != colours['r'] || math.Abs(s.Curves[0].Eval(0).Point[2]-5) > 1e-9 {
		t.Errorf("got %d curves and %d surfaces, with the looks %v", len(s.Curves), len(s.Surfaces), s.CurveLooks)
	}
}

// nested holds two pairs of one cube, and returns the instances of the pair and those of the cube.
func (d *draft) nested(cube part) (outer, inner [2]instance) {
	pair, top := d.part("pair"), d.part("top")
	for i := range 2 {
		inner[i], outer[i] = d.place(pair, cube, d.at(2*float64(i), 0, 0)), d.place(top, pair, d.at(0, 2*float64(i), 0))
	}
	return outer, inner
}

func TestTheTreeIsStated(t *testing.T) {
	d := newDraft()
	d.nested(d.part("cube", d.cube(0, 1)))
	s := read(t, d.String())
	measures{4, 4, vec.Vec3{}, vec.Vec3{3, 3, 1}, nil}.check(t, s)
	a, got, numbers := brep.Stated(&s.Contents), "", map[int32]string{}
	for _, p := range a.Placements[1:] {
		got += fmt.Sprintf("%s<%d ", p.Name, p.Parent)
		numbers[p.Part] = p.Name
	}
	if got != "top<0 pair<1 cube<2 cube<2 pair<1 cube<5 cube<5 " || len(numbers) != 3 || !a.Millimetres || s.SurfaceLook(23).Group != "cube" {
		t.Errorf("got %s, of the parts %v", got, numbers)
	}
	if last := a.Origins[23]; last.Placement != 7 || !last.Face.Shell.Closed || len(last.Face.Edges) != 4 {
		t.Errorf("the last face comes from %+v", last)
	}
}

type progress struct{ done, total, faults int }

func (p *progress) Report(done, total int) {
	if done <= p.done || done > total {
		p.faults++
	}
	p.done, p.total = done, total
}

func TestCoresChangeNothingAndProgressEnds(t *testing.T) {
	d := newDraft()
	d.nested(d.part("cubes", d.cube(0, 0.2), d.cube(0.4, 0.6), d.cube(0.8, 1)))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := read(t, d.String())
	runtime.GOMAXPROCS(4)
	var p progress
	many, err := scenes.Options{Progress: &p}.Read(strings.NewReader(d.String()), "f")
	if err != nil || p.total == 0 || p.done != p.total || p.faults > 0 {
		t.Fatalf("got %v and the progress %+v", err, p)
	}
	for i, s := range one.Surfaces {
		if !reflect.DeepEqual(s.Eval(0.3, 0.6), many.Surfaces[i].Eval(0.3, 0.6)) {
			t.Errorf("surface %d differs", i)
		}
	}
}
