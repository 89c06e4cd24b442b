package step

// Indexing the text takes about a tenth of the time, and building the faces the rest.
const indexingSteps, allSteps = 100, 1000

// progress puts the stages of a reading on one scale, along which it only goes forward.
type progress struct {
	report func(done, total int) // may be nil
	steps  int
}

// stage returns the function that the work between two steps reports to.
func (p *progress) stage(from, to int) func(done, total int) {
	return func(done, total int) {
		if steps := from + int(int64(to-from)*int64(done)/int64(max(total, 1))); steps > p.steps && p.report != nil {
			p.steps = steps
			p.report(steps, allSteps)
		}
	}
}
