package debug

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/sites"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Breakpoint asks for a stop at a line, which counts from 1.
type Breakpoint struct {
	ID, Line int
	// Condition, if any, is Hoon that must give %.y.
	Condition string
	// Message, if any, is printed in place of stopping. Hoon in braces is replaced by its value.
	Message string
}

// Placement is where a breakpoint will stop, or why it will not.
type Placement struct {
	Line    int
	Refusal string
}

// Place moves each breakpoint down to the first line that runs.
func Place(tree *ast.File, wanted []Breakpoint) []Placement {
	found := sites.Find(tree)
	placements := make([]Placement, len(wanted))
	for i, b := range wanted {
		if site := found.For(b.Line); site != nil {
			placements[i].Line = site.Line
		} else {
			placements[i].Refusal = "there is no code to run here"
		}
	}
	return placements
}

// Refuse gives every breakpoint one refusal.
func Refuse(wanted []Breakpoint, why string) []Placement {
	placements := make([]Placement, len(wanted))
	for i := range placements {
		placements[i].Refusal = why
	}
	return placements
}

// SetBreakpoints replaces those of a file. The run need not be stopped.
func (d *Debugger) SetBreakpoints(path string, wanted []Breakpoint) []Placement {
	f := d.fileAt(path)
	switch {
	case f == nil && d.isKernel(path):
		return Refuse(wanted, "the debugger stops in the kernel only with `enterKernel`")
	case f == nil:
		return Refuse(wanted, fmt.Sprintf("%s does not import this file", d.plan.Name(d.plan.Root.Path)))
	}
	placements := Place(f.syntax.Tree, wanted)
	byLine := map[int][]*breakpoint{}
	for i, placement := range placements {
		byLine[placement.Line] = append(byLine[placement.Line], &breakpoint{wanted[i], map[question]prepared{}})
	}
	f.breakpoints.Store(&byLine)
	return placements
}

type breakpoint struct {
	Breakpoint
	// compiled belongs to the run's goroutine.
	compiled map[question]prepared
}

type question struct {
	at     *station
	source string
}

type prepared struct {
	run     func(subject noun.Noun) (eval.Value, *eval.Failure)
	failure *eval.Failure
}

// hit prints the messages of a line's breakpoints, and returns one that asks for a stop, or nil.
func (w *watcher) hit(at *station, subject noun.Noun) (hit *breakpoint) {
	byLine := at.file.breakpoints.Load()
	if byLine == nil {
		return nil
	}
	for _, b := range (*byLine)[at.Line] {
		holds, complaint := w.holds(b, at, subject)
		switch {
		case complaint != "":
			w.listener.Noted(fmt.Sprintf("%s:%d: the breakpoint's condition %s", at.file.Name, at.Line, complaint))
			hit = b
		case holds && b.Message != "":
			w.listener.Printed(interpolate(b.Message, func(source string) string { return w.valueOf(b, at, subject, source) }))
		case holds:
			hit = b
		}
	}
	return hit
}

func (w *watcher) prepare(b *breakpoint, at *station, source string) prepared {
	code, ok := b.compiled[question{at, source}]
	if !ok {
		code.run, code.failure = w.inspector.Prepare(at.subject, source)
		b.compiled[question{at, source}] = code
	}
	return code
}

func (w *watcher) holds(b *breakpoint, at *station, subject noun.Noun) (holds bool, complaint string) {
	if strings.TrimSpace(b.Condition) == "" {
		return true, ""
	}
	code := w.prepare(b, at, b.Condition)
	if code.failure != nil {
		if w.suitsAnother(b, at) {
			return false, ""
		}
		return false, "does not compile: " + code.failure.Message
	}
	answer, failure := code.run(subject)
	switch {
	case failure != nil:
		return false, "failed: " + failure.Message
	case !w.inspector.Nests(w.inspector.Types().Flag, answer.Type):
		return false, "must be a flag, but it is " + w.inspector.Describe(answer.Type)
	}
	return answer.Noun.IsZero(), ""
}

// suitsAnother reports whether a condition compiles elsewhere on the line, as one does that names the sample of a
// gate which is written there.
func (w *watcher) suitsAnother(b *breakpoint, at *station) bool {
	for _, other := range at.file.stationsOn(at.Line) {
		if w.prepare(b, other, b.Condition).failure == nil {
			return true
		}
	}
	return false
}

func (w *watcher) valueOf(b *breakpoint, at *station, subject noun.Noun, source string) string {
	code := w.prepare(b, at, source)
	var value eval.Value
	failure := code.failure
	if failure == nil {
		value, failure = code.run(subject)
	}
	if failure != nil {
		return "{" + failure.Code + ": " + failure.Message + "}"
	}
	return w.inspector.print(value, show.MaxPrinted/16)
}

// interpolate replaces each outermost pair of braces. A brace that is never closed is text.
func interpolate(message string, valueOf func(source string) string) string {
	var out strings.Builder
	depth, done := 0, 0
	for i, char := range []byte(message) {
		switch {
		case char == '{' && depth == 0:
			out.WriteString(message[done:i])
			depth, done = 1, i
		case char == '{':
			depth++
		case char == '}' && depth == 1:
			out.WriteString(valueOf(message[done+1 : i]))
			depth, done = 0, i+1
		case char == '}' && depth > 1:
			depth--
		}
	}
	return out.String() + message[done:]
}
