package scenes_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"tessview/internal/memory"
	"tessview/scenes"
)

// The child process opens the model in the first variable, with the room in the second, if that is set.
const modelVariable, roomVariable = "TESSVIEW_TEST_MODEL", "TESSVIEW_TEST_ROOM"

// status returns a size from the kernel's account of this process.
func status(t testing.TB, name string) int {
	text, err := os.ReadFile("/proc/self/status")
	match := regexp.MustCompile(name + `:\s*(\d+) kB`).FindSubmatch(text)
	if match == nil {
		t.Fatalf("no %s: %v", name, err)
	}
	kilobytes, _ := strconv.Atoi(string(match[1]))
	return kilobytes << 10
}

// openAsChild prints how far reading raised the peak of resident memory, what the scene keeps, and any error.
func openAsChild(t testing.TB, name string) {
	room, _ := strconv.Atoi(os.Getenv(roomVariable))
	if room > 0 {
		size := uint64(status(t, "VmSize") + room)
		if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: size, Max: size}); err != nil {
			t.Fatal(err)
		}
		memory.Confine()
	}
	before := status(t, "VmRSS")
	open := scenes.Open
	if name == "-" {
		open = func(string) (*scenes.Scene, error) { return scenes.Read(os.Stdin, "stdin") }
	}
	scene, err := open(name)
	peak := status(t, "VmHWM") - before
	if err == nil && room > 0 {
		scene.Model()
	}
	var heap runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&heap)
	runtime.KeepAlive(scene)
	fmt.Printf("%d %d %v\n", peak, heap.HeapAlloc, err)
	os.Exit(0)
}

func TestMemoryChild(t *testing.T) {
	if name := os.Getenv(modelVariable); name != "" {
		openAsChild(t, name)
	}
}

// openApart reads data in a process of its own, from a file or a pipe. The fault is "<nil>" if there is none.
func openApart(t testing.TB, data []byte, piped bool, room int) (peak, kept int, fault string) {
	t.Helper()
	if raceDetector() {
		t.Skip("the race detector multiplies memory")
	}
	child, name := exec.Command(os.Args[0], "-test.run=^TestMemoryChild$"), "-"
	if piped {
		child.Stdin = bytes.NewReader(data)
	} else {
		name = filepath.Join(t.TempDir(), "model")
		if err := os.WriteFile(name, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	child.Env = append(os.Environ(), modelVariable+"="+name, roomVariable+"="+strconv.Itoa(room), "GOGC=100", "GOMAXPROCS=2")
	output, err := child.CombinedOutput()
	if _, scanErr := fmt.Sscan(string(output), &peak, &kept); errors.Join(err, scanErr) != nil {
		t.Fatalf("%v: %.600s", err, output)
	}
	return peak, kept, strings.TrimSpace(strings.SplitN(string(output), " ", 3)[2])
}

func raceDetector() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

func zipped(text string, copies int) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return bytes.Repeat(b.Bytes(), copies)
}

// counting returns 0 to n-1, with a separator between them.
func counting(n int, separator string) string {
	words := make([]string, n)
	for i := range words {
		words[i] = strconv.Itoa(i)
	}
	return strings.Join(words, separator)
}

// igesOf returns a file of entities of one type, which all have these parameters.
func igesOf(kind, copies int, parameters string) string {
	var directory, lines strings.Builder
	count := 0
	for i := range copies {
		fmt.Fprintf(&directory, "%8d%8d%48s00000000D%7d\n%8d%64sD%7d\n", kind, count+1, "", 2*i+1, kind, "", 2*i+2)
		for part := range slices.Chunk([]byte(parameters), 64) {
			count++
			fmt.Fprintf(&lines, "%-64s%8dP%7d\n", part, 2*i+1, count%1e7)
		}
	}
	return fmt.Sprintf("%72sS%7d\n%-72sG%7d\n", "", 1, ",,;", 1) + directory.String() + lines.String()
}

const (
	triangleOBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
	flatBicubic = "1 0 0\n" + "0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n"
	flatLinear  = "1 0 0\n0 0 0\n0 0 0\n0 0 0\n"
	lineJSON    = `{"degree":1,"knotvector":[0,0,1,1],"control_points":{"points":[[0,0],[1,0]]}}`
)

// denseTexts returns makers of texts of about size bytes, each as dense as its format allows.
func denseTexts(size int) map[string]func() string {
	fill := func(head, unit, tail string) func() string {
		return func() string {
			n := size / len(unit)
			return strings.ReplaceAll(head, "COUNT", strconv.Itoa(n)) + strings.Repeat(unit, n) + tail
		}
	}
	side := int(math.Sqrt(float64(size) / 8))
	knots := counting(side+2, ",")
	return map[string]func() string{
		"obj v":      fill(triangleOBJ, "v 0 0 0\n", ""),
		"obj vp":     fill(triangleOBJ, "vp 0\n", ""),
		"obj curves": fill(triangleOBJ+"cstype bezier\ndeg 1\n", "curv 0 1 1 2\nparm u 0 1\n", ""),
		"obj line":   fill(triangleOBJ+"curv2\nparm u", " 0", ""),
		"obj name":   fill(triangleOBJ+"g", " a", ""),
		"obj faces": func() string {
			var b strings.Builder
			b.WriteString("# tessview: cage catmull-clark\n") // or they would be kept once
			for i := 0; b.Len() < size && i < 999_999; i++ {
				b.WriteString("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf -4 -3 -2 -1\n")
			}
			return b.String()
		},
		"bpt":           fill("COUNT\n", "3 3\n"+flatBicubic, ""),
		"bez":           fill("COUNT\n", flatBicubic, ""),
		"bez fractions": fill("COUNT patches\n", strings.Repeat(".1\n.2\n.3\n.4\n.5\n.6\n", 8), ""),
		"bv":            fill("", "4 3\n"+flatBicubic, ""),
		"newell vertices": func() string {
			return fmt.Sprintf("1\n1 2%s\n%d\n1 0 0\n%s", strings.Repeat(" 1", 14), size/6+1, strings.Repeat("0 0 0\n", size/6))
		},
		"newell patches": fill("COUNT\n", "1 2 1 1 1 1 1 1 1 1 1 1 1 1 1 1\n", "2\n0 0 0\n1 1 1\n"),
		"oogl":           fill("BEZ113\n", flatLinear, ""),
		"oogl matrices":  fill("{BEZ113\n"+flatLinear+"} TLIST\n", strings.Repeat("0 ", 16), ""),
		"off vertices":   func() string { return fmt.Sprintf("OFF\n%d 1 0\n%s", size/6+2, meshRows(size/6)) },
		"ply vertices": func() string {
			return fmt.Sprintf("ply\nformat ascii 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\n"+
				"element face 1\nproperty list uchar int vertex_indices\nend_header\n%s", size/6+2, meshRows(size/6))
		},
		"geomdl curves": fill(`{"shape":{"data":[`, lineJSON+",", lineJSON+"]}}"),
		"geomdl surface": func() string {
			return fmt.Sprintf(`{"shape":{"data":[{"degree_u":1,"degree_v":1,"size_u":%d,"size_v":%[1]d,"knotvector_u":[%s],"knotvector_v":[%[2]s],`+
				`"control_points":{"points":[[1,0,0]%s]}}]}}`, side, knots, strings.Repeat(",[0,0,0]", side*side-1))
		},
		"step points": func() string {
			return "ISO-10303-21;DATA;#" + counting(size/35, "=CARTESIAN_POINT('',(0,0,0));#") + "=AXIS2_PLACEMENT_3D('',#0,$,$);" +
				fmt.Sprintf("#%d=SPHERICAL_SURFACE('',#%d,1);#%d=FACE_SURFACE('',(),#%[1]d,.T.);ENDSEC;", size/35, size/35-1, size/35+1)
		},
		"iges lines": func() string { return igesOf(110, size/243, "110,0,0,0,1,0,0;") },
		"iges patches": func() string {
			return igesOf(128, size/324, "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,1,0,0,0,1,0,1,1,0;")
		},
	}
}

// meshRows returns two vertices, so many more at the origin, and a triangle.
func meshRows(more int) string {
	return "1 0 0\n0 1 0\n" + strings.Repeat("0 0 0\n", more) + "3 0 1 2\n"
}

func TestReadingTakesSixTimesTheTextBesidesTheScene(t *testing.T) {
	const size = 9 << 20
	check := func(t *testing.T, length int, data []byte, piped bool) {
		peak, kept, fault := openApart(t, data, piped, 0)
		t.Logf("peak %.1f and scene %.1f times the text", float64(peak)/float64(length), float64(kept)/float64(length))
		if fault != "<nil>" || peak > 6*length+kept+startUp {
			t.Errorf("%d bytes of text took %d, and the scene %d: %s", length, peak, kept, fault)
		}
	}
	for name, text := range denseTexts(size) {
		t.Run(name, func(t *testing.T) {
			data := []byte(text())
			check(t, len(data), data, false)
		})
	}
	text := denseTexts(size)["obj v"]()
	for name, data := range map[string][]byte{
		"plain":   []byte(text),
		"gzip":    zipped(text, 1),
		"CRLF":    []byte(strings.ReplaceAll(text, "\n", "\r\n")),
		"Latin-1": []byte("# B\xe9zier\n" + text),
		"UTF-16":  []byte(strings.Join(strings.Split(text, ""), "\x00") + "\x00"),
	} {
		t.Run("piped "+name, func(t *testing.T) { check(t, len(text), data, true) })
	}
}

// startUp allows for what does not grow with the text: the first pass over it, and the code that gets loaded.
const startUp = 12 << 20

func TestAGzipPastTheLimitIsRefusedInLittleMemory(t *testing.T) {
	peak, _, fault := openApart(t, zipped(strings.Repeat("v 0 0 0\n", 1<<20), 256), true, 0)
	if peak > 64<<20 || !strings.Contains(fault, "more than the limit of 1024 MiB") {
		t.Errorf("took %d bytes: %s", peak, fault)
	}
}

func TestLackOfMemoryIsAnError(t *testing.T) {
	const room = 300 << 20
	sheet := func(side int) string {
		knots := counting(side+8, " ")
		return fmt.Sprintf("%scstype bspline\ndeg 7 7\nsurf 0 0 0 0%s\nparm u %s\nparm v %[3]s\n", triangleOBJ, strings.Repeat(" 1 2", side*side/2), knots)
	}
	for name, c := range map[string]struct {
		data  []byte
		opens bool
	}{
		"text":       {zipped(strings.Repeat("v 0 0 0\n", 1<<20), 50), false},
		"vertices":   {zipped(strings.Repeat("v 0 0 0\n", 1<<20), 12), false},
		"elements":   {[]byte(triangleOBJ + strings.Repeat("curv2\n", 3<<20)), false},
		"objects":    {[]byte("LIST " + strings.Repeat("{:a }", 2<<20)), false},
		"instances":  {[]byte("INST transforms {TLIST " + strings.Repeat("1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1\n", 1000) + "} geom {BBP " + strings.Repeat(flatBicubic, 900) + "}"), false},
		"spline":     {[]byte(sheet(600)), false},
		"conversion": {[]byte("BEZ113\n" + strings.Repeat(flatLinear, 700_000)), false},
		"small":      {[]byte(sheet(60)), true},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, fault := openApart(t, c.data, false, room)
			if c.opens && fault != "<nil>" || !c.opens && !strings.Contains(fault, "under the address-space limit") {
				t.Errorf("got %s", fault)
			}
		})
	}
}
