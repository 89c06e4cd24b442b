package subdiv

// Sharpness wears off by OpenSubdiv's two creasing methods: the uniform one, and Chaikin's.

func semiSharp(sharpness float64) bool { return sharpness > 0 && sharpness < Infinite }

// worn returns a sharpness one step later, by the uniform rule.
func worn(sharpness float64) float64 {
	if sharpness >= Infinite {
		return Infinite
	}
	return max(sharpness-1, 0)
}

// wear holds the semi-sharp edges at a vertex, for Chaikin's rule. The zero value is the uniform rule.
type wear struct{ sum, count float64 }

func chaikinWear(a, b float64) (w wear) {
	w.add(a)
	w.add(b)
	return w
}

func (w *wear) add(sharpness float64) {
	if semiSharp(sharpness) {
		w.sum, w.count = w.sum+sharpness, w.count+1
	}
}

// of returns the sharpness of one of the vertex's edges, one step later.
func (w wear) of(sharpness float64) float64 {
	if w.count < 2 || !semiSharp(sharpness) {
		return worn(sharpness)
	}
	others := (w.sum - sharpness) / (w.count - 1)
	return worn(float64(float32(0.75*sharpness + 0.25*others)))
}

func (s *star) wear() (w wear) {
	if s.chaikin {
		for i := range s.spokes {
			w.add(s.spokes[i].sharpness)
		}
	}
	return w
}

// wearAt is [star.wear] for the start of h, under Chaikin's rule.
func (c *Cage) wearAt(h int32, sharp *sharpness) (w wear) {
	var space [8]int32
	fan, _ := c.fan(space[:0], h)
	for _, g := range fan {
		w.add(sharp.edges[c.edge[g]])
	}
	return w
}
