package hud

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// fontShelf finds installed fonts for the letters that the built-in ones lack. It opens files only until it has one.
type fontShelf struct {
	folders func() []string

	mu     sync.Mutex
	listed bool
	paths  []string
	useful []*sfnt.Font
	known  map[rune]*sfnt.Font
	// blocks holds the blocks of letters for which every file was tried in vain.
	blocks map[rune]bool
}

var systemFonts = &fontShelf{folders: fontFolders}

func fontFolders() []string {
	home, _ := os.UserHomeDir() // Without one its folders are not found.
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("WINDIR"), "Fonts"), filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts")}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library", "Fonts")}
	}
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", filepath.Join(home, ".fonts"), filepath.Join(home, ".local", "share", "fonts")}
	for _, data := range append(filepath.SplitList(os.Getenv("XDG_DATA_DIRS")), os.Getenv("XDG_DATA_HOME")) {
		if folder := filepath.Join(data, "fonts"); data != "" && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	return folders
}

// FindFonts looks for the fonts that a text needs, so that drawing it will not wait. Any goroutine may call it.
func FindFonts(text string) {
	for _, letter := range text {
		if letter > '~' && !hasLetter(builtIn(), letter) {
			systemFonts.find(letter)
		}
	}
}

var builtIn = sync.OnceValue(func() *sfnt.Font { return newFace(goregular.TTF, 1).font })

// hasLetter reports whether a font has an outline for a letter. One with only coloured pictures has none.
func hasLetter(f *sfnt.Font, letter rune) bool {
	index, err := f.GlyphIndex(nil, letter)
	if err != nil || index == 0 {
		return false
	}
	_, err = f.LoadGlyph(nil, index, fixed.I(12), nil)
	return err == nil
}

// find returns a font that has a letter, or nil.
func (s *fontShelf) find(letter rune) *sfnt.Font {
	const blockSize = 128
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.listed {
		s.list()
	}
	found, known := s.known[letter]
	if known {
		return found
	}
	if i := slices.IndexFunc(s.useful, func(f *sfnt.Font) bool { return hasLetter(f, letter) }); i >= 0 {
		found = s.useful[i]
	}
	for i := 0; found == nil && !s.blocks[letter/blockSize] && i < len(s.paths); i++ {
		found = openIfHas(s.paths[i], letter)
		if found != nil {
			s.useful = append(s.useful, found)
		}
	}
	s.known[letter], s.blocks[letter/blockSize] = found, s.blocks[letter/blockSize] || found == nil
	return found
}

// list puts plain fonts without serifs first.
func (s *fontShelf) list() {
	s.listed, s.known, s.blocks = true, map[rune]*sfnt.Font{}, map[rune]bool{}
	for _, folder := range s.folders() {
		// What cannot be read has no fonts to offer.
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path))) {
				s.paths = append(s.paths, path)
			}
			return nil
		})
	}
	rank := func(path string) (rank int) {
		name := strings.ToLower(filepath.Base(path))
		has := func(words ...string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
		}
		if has("bold", "italic", "oblique", "light", "thin", "black", "mono", "condensed", "serif", "lastresort") {
			rank += 2
		}
		if !has("sans", "segoe", "arial", "msyh", "malgun", "goth", "pingfang", "hei") {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(s.paths, func(a, b string) int { return rank(a) - rank(b) })
}

// openIfHas returns the first font in a file, if that has a letter. The file then stays open.
func openIfHas(path string, letter rune) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if f, err := collection.Font(0); err == nil && hasLetter(f, letter) {
			return f
		}
	}
	_ = file.Close() // It was only read.
	return nil
}
