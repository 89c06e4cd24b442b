package step_test

import "testing"

func TestAVoidListedInItsSolidsShell(t *testing.T) {
	d := newDraft()
	faces := d.faces(0, 3)
	for _, f := range d.faces(1, 2) {
		faces = append(faces, d.add("ORIENTED_FACE('',*,%v,.F.)", f))
	}
	d.part("hollow", d.solid(faces))
	want := cubeFrom(0, 3)
	want.volume--
	want.check(t, read(t, d.String()))
}
