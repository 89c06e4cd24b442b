// Package bernstein evaluates the Bernstein basis in a time that is linear in its degree.
package bernstein

// MaxDegree is that of patches and curves.
const MaxDegree = 31

// pascal holds the binomial coefficients, all of which are exact.
var pascal = func() (rows [MaxDegree + 1][MaxDegree + 1]float64) {
	for n := range rows {
		rows[n][0] = 1
		for k := 1; k <= n; k++ {
			rows[n][k] = rows[n-1][k-1] + rows[n-1][k]
		}
	}
	return rows
}()

// Room holds a basis of any degree.
type Room [MaxDegree + 1]float64

// Values returns the polynomials of a degree at t, in r. They are exact at 0 and 1.
func (r *Room) Values(degree int, t float64) []float64 {
	b, s := r[:degree+1], 1-t
	switch degree {
	case 1:
		r[0], r[1] = s, t
	case 2:
		r[0], r[1], r[2] = s*s, 2*s*t, t*t
	case 3:
		r[0], r[1], r[2], r[3] = s*s*s, 3*s*s*t, 3*s*t*t, t*t*t
	default:
		rising, falling := 1.0, 1.0
		for k, binomial := range pascal[degree][:len(b)] {
			b[k], rising = binomial*rising, rising*t
		}
		for k := degree; k >= 0; k-- {
			b[k], falling = b[k]*falling, falling*s
		}
	}
	return b
}
