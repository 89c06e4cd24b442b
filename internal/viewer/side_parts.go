package viewer

import (
	"fmt"

	"tessview/internal/brep"
	"tessview/internal/hud"
	"tessview/internal/measure"
)

func (v *Viewer) fillParts(s *hud.Side) {
	p := &v.parts
	s.Head = []hud.Line{buttons(v.buttonOf('v', "Hide"), v.buttonOf('j', "Isolate"), v.buttonOf('b', "Show all"), v.buttonOf('f', "Frame"))}
	if p.tree == nil {
		return
	}
	if p.selected != brep.None && !p.reached[p.selected] {
		s.Head[0].Buttons[0].Text = "Show"
	}
	s.List = v.window(partsList, len(p.rows), func(i int) hud.Line { return v.partLine(p.rows[i]) })
	s.Details = v.windowOf(detailsList, v.details())
}

func (v *Viewer) partLine(node int32) hud.Line {
	p := &v.parts
	n, control := &p.tree.Nodes[node], func(kind int) hud.Control { return hud.Control{Target: hud.Target{Kind: kind, Index: int(node)}} }
	line := hud.Line{
		Control: control(partTarget), Text: v.partName(node), Depth: int(n.Depth), On: node == p.selected, Faint: !p.reached[node],
		Eye: hud.Button{Control: control(eyeTarget), On: p.reached[node]},
	}
	if within := int(n.End - node - 1); within > 0 {
		line.Fold = hud.Button{Control: control(foldTarget), On: p.open[node]}
		if !p.open[node] {
			line.Value = withCommas(within)
		}
	}
	return line
}

// details describes the selected part, and the face that was clicked.
func (v *Viewer) details() (lines []hud.Line) {
	add := func(title string, rows []hud.CardRow) {
		lines = append(lines, heading(title))
		for _, row := range rows {
			lines = append(lines, hud.Line{Kind: hud.Fact, Control: hud.Control{Target: hud.Target{Kind: factTarget, Index: len(lines)}}, Text: row.Label, Value: row.Value})
		}
	}
	if v.parts.selected != brep.None {
		add("Part", v.partRows(v.parts.selected))
	}
	if v.analysis.hit != nil {
		card := v.probeCard()
		add(card.Title, card.Rows)
	}
	return lines
}

func (v *Viewer) partRows(node int32) []hud.CardRow {
	f, unit, size := v.factsOf(node), v.unit(), v.Drawn().Bounds().Diagonal()
	rows := []hud.CardRow{{Label: "Name", Value: v.partName(node)}, {Label: "Box"}, {Label: "Centre"}, {Label: "Area"}, {Label: "Volume"}}
	values := [4]string{"…", "…", "…", "…"}
	if f.ready {
		values = [4]string{unit.Triple(f.box.Max.Sub(f.box.Min), " × ", size), unit.Triple(f.box.Center(), ", ", size), unit.Area(f.area), "no solid"}
	}
	if f.solids > 0 {
		values[3] = unit.Volume(f.volume)
	}
	for i, value := range values {
		rows[i+1].Value = value
	}
	return rows
}

// shapeRows describes a kind of surface.
func shapeRows(s measure.Shape, unit measure.Unit) []hud.CardRow {
	rows := []hud.CardRow{{Label: "Kind", Value: s.Form.String()}}
	switch s.Form {
	case measure.Cylinder, measure.Sphere:
		rows = append(rows, hud.CardRow{Label: "Radius", Value: unit.Length(s.Radius)})
	case measure.Torus:
		rows = append(rows, hud.CardRow{Label: "Radii", Value: unit.Length(s.Major) + ", " + unit.Length(s.Radius)})
	case measure.Cone:
		rows = append(rows, hud.CardRow{Label: "Half angle", Value: fmt.Sprintf("%.7g°", s.HalfAngle)})
	case measure.Spline, measure.RationalSpline:
		rows = append(rows, hud.CardRow{Label: "Degrees", Value: fmt.Sprintf("%d × %d", s.Degrees[0], s.Degrees[1])})
	case measure.Plane, measure.Subdivision:
	}
	return rows
}
