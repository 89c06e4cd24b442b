package viewer

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tessview/internal/hud"
)

// chooser is the side panel's list of files. While it is shown, what is typed goes to it.
type chooser struct {
	folder  string
	entries []entry
	failure string
	typed   string
	// matches holds the entries that have what was typed in their names, and current is the one that Enter opens.
	matches []entry
	current int
}

type entry struct {
	name   string
	folder bool
}

const parentFolder = ".."

func (v *Viewer) choosing() bool { return v.showsTab(filesList) }

func (v *Viewer) toggleChooser() {
	if v.choosing() {
		v.stopChoosing()
	} else {
		v.openTab(filesList)
	}
}

func (v *Viewer) startChoosing() { v.enterFolder(cmp.Or(v.chooser.folder, v.model.Folder, ".")) }

func (v *Viewer) stopChoosing() { v.side.tab, v.side.open = v.side.before, v.side.wasOpen }

func (v *Viewer) enterFolder(folder string) {
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	v.chooser, v.side.first[filesList] = chooser{folder: folder}, 0
	v.background.start(&v.jobs.listing, func() func() {
		entries, err := listFolder(folder)
		return func() {
			v.chooser.entries = entries
			if fault, ok := errors.AsType[*fs.PathError](err); ok {
				v.chooser.failure = fault.Err.Error()
			}
			v.narrow()
		}
	})
}

// listFolder puts folders first.
func listFolder(folder string) (entries []entry, err error) {
	found, err := os.ReadDir(folder)
	for _, e := range found {
		isFolder := e.IsDir()
		if e.Type()&fs.ModeSymlink != 0 {
			info, err := os.Stat(filepath.Join(folder, e.Name()))
			isFolder = err == nil && info.IsDir()
		}
		hud.FindFonts(e.Name())
		entries = append(entries, entry{e.Name(), isFolder})
	}
	slices.SortStableFunc(entries, func(a, b entry) int {
		switch {
		case a.folder == b.folder:
			return strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name))
		case a.folder:
			return -1
		}
		return 1
	})
	if filepath.Dir(folder) != folder {
		entries = slices.Insert(entries, 0, entry{parentFolder, true})
	}
	return entries, err
}

// narrow lists the matches. Names that start with a dot show only if what was typed does.
func (v *Viewer) narrow() {
	c, typed := &v.chooser, strings.ToLower(v.chooser.typed)
	c.matches = slices.DeleteFunc(slices.Clone(c.entries), func(e entry) bool {
		hidden := strings.HasPrefix(e.name, ".") && e.name != parentFolder && !strings.HasPrefix(typed, ".")
		return hidden || !strings.Contains(strings.ToLower(e.name), typed)
	})
	c.current, v.side.first[filesList] = max(slices.IndexFunc(c.matches, func(e entry) bool { return e.name == c.typed }), 0), 0
}

// typeIntoChooser takes a key, and reports whether it was one for the chooser.
func (v *Viewer) typeIntoChooser(k Key) (r Request, taken bool) {
	c := &v.chooser
	switch {
	case k == KeyEscape:
		v.stopChoosing()
	case k == KeyUp:
		v.pointAtFile(c.current - 1)
	case k == KeyDown:
		v.pointAtFile(c.current + 1)
	case k == KeyDelete:
		_, size := utf8.DecodeLastRuneInString(c.typed)
		c.typed = c.typed[:len(c.typed)-size]
		v.narrow()
	case k == KeyEnter && (len(c.matches) == 0 || strings.ContainsAny(c.typed, `/\`)):
		return v.choosePath(c.typed), true
	case k == KeyEnter:
		return v.chooseFile(c.current), true
	case k > 0 && unicode.IsPrint(rune(k)):
		c.typed += string(rune(k))
		v.narrow()
	default:
		return Nothing, false
	}
	return Nothing, true
}

func (v *Viewer) pointAtFile(index int) {
	v.chooser.current = max(min(index, len(v.chooser.matches)-1), 0)
	v.side.wanted[filesList] = v.chooser.current + 1
}

func (v *Viewer) chooseFile(index int) Request {
	if index >= len(v.chooser.matches) {
		return Nothing
	}
	return v.choosePath(filepath.Join(v.chooser.folder, v.chooser.matches[index].name))
}

// choosePath enters a folder, or asks for a file to be opened.
func (v *Viewer) choosePath(path string) Request {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		path = home + path[1:]
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(v.chooser.folder, path)
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		v.Notify(path + ": " + cmp.Or(errors.Unwrap(err), err).Error())
	case info.IsDir():
		v.enterFolder(path)
	default:
		v.chosen = path
		v.stopChoosing()
		return OpenChosen
	}
	return Nothing
}

func (v *Viewer) fillFiles(s *hud.Side) {
	c := &v.chooser
	s.Head = []hud.Line{
		{Kind: hud.Fact, Control: hud.Control{Target: hud.Target{Kind: factTarget}}, Text: "In", Value: cmp.Or(c.failure, shortPath(c.folder))},
		{Kind: hud.Field, Text: c.typed, Value: "Type a name or a path"},
	}
	s.List = v.window(filesList, len(c.matches), func(i int) hud.Line {
		line := hud.Line{Control: hud.Control{Target: hud.Target{Kind: fileTarget, Index: i}}, Text: c.matches[i].name, On: i == c.current}
		if c.matches[i].folder {
			line.Text += string(filepath.Separator)
		}
		return line
	})
}

// shortPath keeps the end of a long path.
func shortPath(path string) string {
	const longest = 36
	if letters := []rune(path); len(letters) > longest {
		return "…" + string(letters[len(letters)-longest+1:])
	}
	return path
}
