package clay

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Segments reads a noun as a path, and reports whether it is one.
func Segments(path noun.Noun) ([]string, bool) {
	knots, isList := path.Items()
	if !isList || slices.ContainsFunc(knots, noun.Noun.IsCell) {
		return nil, false
	}
	segments := make([]string, len(knots))
	for i, knot := range knots {
		segments[i] = knot.Text()
	}
	return segments, true
}

// PathNoun returns a path as running code holds it.
func PathNoun(segments ...string) noun.Noun {
	knots := make([]noun.Noun, len(segments))
	for i, segment := range segments {
		knots[i] = noun.Cord(segment)
	}
	return noun.List(knots...)
}

// PathText writes a path.
func PathText(segments []string) string { return "/" + strings.Join(segments, "/") }

// HasPrefix reports whether a path is another, or lies beneath it.
func HasPrefix(path, prefix []string) bool {
	return len(path) >= len(prefix) && slices.Equal(path[:len(prefix)], prefix)
}
