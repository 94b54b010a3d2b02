package eval

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Place is a run of code in a file.
type Place struct {
	Path string
	Span ast.Span
	// Name is the file's path in its desk. Line and Column count from 1, columns in characters.
	Name         string
	Line, Column int
	// isUsers is false in the kernel, and in what the kernel's base desk lends to another.
	isUsers bool
}

// String returns name:line:column.
func (p *Place) String() string { return fmt.Sprintf("%s:%d:%d", p.Name, p.Line, p.Column) }

// Frame is one line of a trace or of a test's report.
type Frame struct {
	// Text is as the Dojo prints it.
	Text string
	// Place is set if the text names code that can be opened.
	Place *Place
}

// String gives a place as an editor can follow it, and any other line as it is.
func (f Frame) String() string {
	if f.Place != nil {
		return f.Place.String()
	}
	return f.Text
}

// printedSpot matches a position as the Dojo prints it, such as /lib/a/hoon:<[4 3].[4 5]>.
var printedSpot = regexp.MustCompile(`^(/.+):<\[([0-9.]+) ([0-9.]+)\]\.\[([0-9.]+) ([0-9.]+)\]>$`)

// framesOf goes by the printed lines, since a trace that Hoon has caught with +mule comes in no other form.
func (s *session) framesOf(lines []string) []Frame {
	frames := make([]Frame, len(lines))
	files := map[string]*text{}
	for i, line := range lines {
		frames[i].Text = line
		match := printedSpot.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		file, isKnown := files[match[1]]
		if !isKnown {
			file = s.textAt(match[1])
			files[match[1]] = file
		}
		if file != nil {
			span := ast.Span{Start: file.offset(match[2], match[3]), End: file.offset(match[4], match[5])}
			frames[i].Place = s.placeIn(file, span)
		}
	}
	return frames
}

// textAt returns the file that has a Clay path, or nil. Desks share paths, so the plan's own files come first.
func (s *session) textAt(clayPath string) *text {
	for _, file := range slices.Backward(s.plan.Files) {
		if "/"+strings.Join(file.Options.Path, "/") == clayPath {
			found, _ := s.textOf(s.syntaxOf(file).Tree.Root)
			return found
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for name, versions := range s.texts {
		newest := versions[len(versions)-1]
		if filepath.IsAbs(name) && s.pathText(newest.path) == clayPath {
			return newest
		}
	}
	return nil
}

// offset undoes position, for numbers as Hoon prints them. It stays within the text.
func (t *text) offset(line, column string) int32 {
	number := func(digits string) int {
		n, _ := strconv.ParseInt(strings.ReplaceAll(digits, ".", ""), 10, 32)
		return max(int(n), 1)
	}
	starts := t.lineStarts()
	start := int(starts[min(number(line), len(starts))-1])
	return int32(min(start+number(column)-1, len(t.Source.Text)))
}

// placeOf returns where a span of an arm is, or nil if that is in no file.
func (s *session) placeOf(owner *ast.Arm, span ast.Span) *Place {
	file, start := s.textOf(owner)
	if file == nil || file.Tree.Name == expressionName {
		return nil
	}
	return s.placeIn(file, span.Shift(start))
}

func (s *session) placeIn(file *text, span ast.Span) *Place {
	path := file.Source.Path
	line, column := file.position(span.Start)
	characters := utf8.RuneCountInString(file.Source.Text[int(span.Start)-column+1 : span.Start])
	return &Place{
		Path:    path,
		Span:    span,
		Name:    s.plan.Name(path),
		Line:    line,
		Column:  characters + 1,
		isUsers: s.plan.Root != nil && path == s.plan.Root.Path || !s.plan.Context.IsBorrowedFromKernel(path),
	}
}

// innermostOfUser returns the last place in the user's own code, or nil.
func innermostOfUser(frames []Frame) *Place {
	for _, frame := range slices.Backward(frames) {
		if frame.Place != nil && frame.Place.isUsers {
			return frame.Place
		}
	}
	return nil
}
