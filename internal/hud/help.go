package hud

import (
	"image"
	"image/color"
	"strings"
)

const (
	rowHeight = 23
	// stateWidth is the least room kept for the settings, so that changing one does not resize the panel.
	stateWidth = 76
	// leastHelpShare is how much smaller than the rest the help may be. If it still does not fit, it scrolls.
	leastHelpShare = 0.8
)

// fittedHelpPanel draws the help in one column or two, at the largest scale that fits in room.
func (s *style) fittedHelpPanel(rows []Row, scroll List, room image.Point) *sheet {
	least := max(s.scale*leastHelpShare, minScale)
	for ; ; s = s.scaled(max(s.scale*0.95, least)) {
		for _, columns := range [...][][]Row{{rows}, halve(rows)} {
			if size := s.columnsSize(columns); size.X <= room.X && size.Y <= room.Y {
				return s.helpPanel(columns, scroll, size)
			}
		}
		if s.scale > least {
			continue
		}
		columns := halve(rows)
		if s.columnsSize(columns).X > room.X {
			columns = [][]Row{rows}
		}
		size := s.columnsSize(columns)
		return s.helpPanel(columns, scroll, image.Pt(size.X, max(min(size.Y, room.Y), 1)))
	}
}

func (s *style) columnsSize(columns [][]Row) (size image.Point) {
	for _, column := range columns {
		own, _ := s.helpSize(column)
		size = image.Pt(size.X+own.X, max(size.Y, own.Y))
	}
	return size
}

// halve divides rows at the start of the group that is nearest to their middle.
func halve(rows []Row) [][]Row {
	best := 0
	for i := range rows {
		if startsGroup(rows, i) && max(i, len(rows)-i) < max(best, len(rows)-best) {
			best = i
		}
	}
	if best == 0 {
		return [][]Row{rows}
	}
	return [][]Row{rows[:best], rows[best:]}
}

// helpSize returns the size of a column of help, and where its text begins.
func (s *style) helpSize(rows []Row) (size image.Point, textLeft int) {
	keys, text, height := 0, 0, s.px(padding)
	for i, row := range rows {
		state := 0
		if row.State != "" {
			state = max(s.pillWidth(row.State), s.px(stateWidth)) + s.px(8)
		}
		keys, text = max(keys, s.keysWidth(row.Keys)), max(text, s.body.width(row.Text)+state)
		if startsGroup(rows, i) {
			height += s.px(rowHeight)
		}
		height += s.px(rowHeight)
	}
	textLeft = s.px(padding) + keys + s.px(8)
	return image.Pt(textLeft+text+s.px(padding), height), textLeft
}

func (s *style) helpPanel(columns [][]Row, scroll List, size image.Point) *sheet {
	p, height := s.solidSheet(size), s.px(rowHeight)
	shown, top := max((size.Y-s.px(padding))/height, 0), s.px(padding)/2
	scroll.Count = (s.columnsSize(columns).Y - s.px(padding)) / height
	scroll.First = max(min(scroll.First, scroll.Count-shown), 0)
	area := image.Rect(0, top, size.X, top+shown*height)
	p.regions[0].Target, p.regions[0].Rows, p.regions[0].Count = scroll.Wheel, shown, scroll.Count
	for _, rows := range columns {
		area.Min.X = s.drawColumn(p, rows, area, scroll.First)
	}
	s.drawScrollBar(p, &scroll, image.Rect(0, top, size.X, area.Max.Y), shown)
	return p
}

// drawColumn draws the lines of some rows, from the first on, at the left of an area. It returns where the next column begins.
func (s *style) drawColumn(p *sheet, rows []Row, area image.Rectangle, first int) int {
	size, textLeft := s.helpSize(rows)
	left, height := area.Min.X, s.px(rowHeight)
	start, end, top := left+s.px(padding), left+size.X-s.px(padding), area.Min.Y-first*height
	shows := func() bool { return top >= area.Min.Y && top < area.Max.Y }
	for i, row := range rows {
		if startsGroup(rows, i) {
			if shows() {
				s.drawHeading(p.RGBA, strings.ToUpper(row.Group), start, end, top+height/2+s.px(2))
			}
			top += height
		}
		if middle := top + height/2; shows() {
			s.drawKeys(p.RGBA, row.Keys, start, middle)
			s.body.draw(p.RGBA, row.Text, left+textLeft, middle, plain)
			s.drawState(p.RGBA, row, end, middle)
			p.add(Control{Target: row.Target}, image.Rect(start-s.px(5), top, end+s.px(3), top+height))
		}
		top += height
	}
	return left + size.X
}

// drawState writes a row's setting, if it has one, in a pill that ends at right and is lit when on.
func (s *style) drawState(dst *image.RGBA, row Row, right, middle int) {
	if row.State == "" {
		return
	}
	var fill color.Color = color.Transparent
	edge, ink := panelEdge, dim
	if row.On {
		fill, edge, ink = litFill, litEdge, accent
	}
	width, top := s.pillWidth(row.State), middle-s.px(keyHeight)/2
	s.roundedBox(dst, image.Rect(right-width, top, right, top+s.px(keyHeight)), keyHeight, fill, edge)
	s.key.draw(dst, row.State, right-(width+s.key.width(row.State))/2, middle, ink)
}

func (s *style) pillWidth(text string) int { return max(s.key.width(text)+s.px(16), s.px(34)) }

func startsGroup(rows []Row, i int) bool { return i == 0 || rows[i].Group != rows[i-1].Group }
