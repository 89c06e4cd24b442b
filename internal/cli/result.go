package cli

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"tessview/internal/printable"
	"tessview/vec"
)

// result is what a command found. It is printed as a table, or encoded as JSON.
type result interface{ rows() []row }

type row struct{ label, text string }

// printer prints results in the form that --json chooses.
type printer struct{ json bool }

func (p *printer) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&p.json, "json", false, "print the result as JSON")
}

func (p *printer) print(w io.Writer, r result) error {
	if p.json {
		return printJSON(w, r)
	}
	whole := bufio.NewWriter(w) // The table writes cell by cell.
	table := tabwriter.NewWriter(whole, 0, 0, 2, ' ', 0)
	for _, row := range r.rows() {
		fmt.Fprintf(table, "%s\t%s\n", printable.Line(row.label), printable.Line(row.text))
	}
	return cmp.Or(table.Flush(), whole.Flush())
}

// printJSON writes r as one line. The encoder leaves DEL, the C1 controls and the marks that reorder
// text as they are; these can stand only in strings, where an escape means the same.
func printJSON(w io.Writer, r result) error {
	var encoded, line strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(r); err != nil {
		return err
	}
	for _, c := range encoded.String() {
		if c != '\n' && printable.IsControl(c) {
			fmt.Fprintf(&line, `\u%04x`, c)
		} else {
			line.WriteRune(c)
		}
	}
	_, err := io.WriteString(w, line.String())
	return err
}

// number is a measurement. It may be NaN or infinite, for which JSON has only null.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(n.withoutNegativeZero())
}

func (n number) String() string { return strconv.FormatFloat(n.withoutNegativeZero(), 'g', 7, 64) }

func (n number) withoutNegativeZero() float64 {
	if n == 0 {
		return 0
	}
	return float64(n)
}

// triple is a point or a direction.
type triple [3]number

func tripleOf(v vec.Vec3) triple { return triple{number(v[0]), number(v[1]), number(v[2])} }

// String writes 0 for a coordinate that is only the rounding of the others.
func (t triple) String() string {
	noise := 1e-15 * max(math.Abs(float64(t[0])), math.Abs(float64(t[1])), math.Abs(float64(t[2])))
	for i, x := range t {
		if math.Abs(float64(x)) < noise && !math.IsInf(noise, 0) {
			t[i] = 0
		}
	}
	return fmt.Sprintf("%v, %v, %v", t[0], t[1], t[2])
}
