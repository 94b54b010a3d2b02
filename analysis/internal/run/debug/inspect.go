package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// The most bytes printed for a variable, and for an answer in the console.
	variableBytes = 4 << 10
	consoleBytes  = 64 << 10
	// pageSize is the most frames or variables in one answer.
	pageSize = 1_000
	// glanceTime bounds an evaluation that the user did not type.
	glanceTime = time.Second
)

// Frame is a call under way. Its ID, like a Reference, is good until the run is resumed.
type Frame struct {
	ID     int
	Name   string
	Source Source
	// Offset is the start of the code that is running, in bytes of the source's text.
	Offset int32
}

// Variable is a value, or a scope.
type Variable struct {
	Name, Value, Type string
	// Wing names the value in its frame, if anything does.
	Wing string
	// Reference is not 0 if the value unfolds. Items counts the elements of a list, a set or a map.
	Reference, Items int
}

// inspector reads values. The run's goroutine has it, except while the run is stopped.
type inspector struct {
	*eval.Evaluator
	ctx         context.Context
	typeOfTypes *types.Type
	// printed collects the lines of ~& in what is evaluated.
	printed []string
	// lastID is the latest ID or Reference. None is used twice, so that a stale one finds nothing.
	lastID int
}

func newInspector(ctx context.Context, d *Debugger) (*inspector, *eval.Failure) {
	i := &inspector{ctx: ctx}
	options := d.options
	options.Print = func(tank noun.Noun) {
		if len(i.printed) < pageSize {
			i.printed = append(i.printed, cut(show.Tank(tank), variableBytes))
		}
	}
	evaluator, failure, _ := eval.NewEvaluator(ctx, d.plan, options)
	if evaluator == nil {
		return nil, failure
	}
	i.Evaluator = evaluator
	i.typeOfTypes = i.TypeOf(i.Subject(), "*type")
	return i, nil
}

// print writes a value as the Dojo does, except that a vase is written as the code that would make it.
func (i *inspector) print(value eval.Value, limit int) string {
	if !value.IsComputed() {
		return "(could not be computed)"
	}
	if i.formOf(value).kind == vase {
		return "!>(" + cut(i.PrintWithin(i.FromVase(value.Noun), limit), limit) + ")"
	}
	return i.PrintWithin(value, limit)
}

func cut(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + show.Truncated
}

func (i *inspector) formOf(value eval.Value) (found form) {
	i.Examine(func(c *check.Checker) { found = (&reader{Checker: c, typeOfTypes: i.typeOfTypes}).form(value) })
	return found
}

// halt is what can be asked of a stopped run.
type halt struct {
	*inspector
	frames     []*frame
	firstFrame int
	folds      map[int]fold
}

// A fold is what a Reference stands for: some count of parts, of which any run can be had.
type fold struct {
	count int
	parts func(from, to int) []part
	// isCollection holds for a list, a set or a map.
	isCollection bool
}

func (i *inspector) newHalt(frames []*frame) *halt {
	h := &halt{inspector: i, frames: frames, firstFrame: i.lastID + 1, folds: map[int]fold{}}
	i.lastID += len(frames)
	return h
}

func (h *halt) refer(f fold) int {
	h.lastID++
	h.folds[h.lastID] = f
	return h.lastID
}

func foldOf(parts []part) fold {
	return fold{count: len(parts), parts: func(from, to int) []part { return parts[from:to] }}
}

// page clips a request for count things from start, where a count of 0 asks for all.
func page(start, count, total int) (from, to int) {
	from = min(max(start, 0), total)
	if count <= 0 || count > pageSize {
		count = pageSize
	}
	return from, min(from+count, total)
}

// Frames returns some of the calls under way, innermost first, and how many there are.
func (d *Debugger) Frames(start, count int) ([]Frame, int, error) {
	h, err := d.stopped()
	if err != nil {
		return nil, 0, err
	}
	var frames []Frame
	from, to := page(start, count, len(h.frames))
	for i := from; i < to; i++ {
		at := h.frames[i].at
		name := at.file.Name
		if arm := at.Node.Owner; arm.Path != "" || arm.NameSpan.End > 0 {
			name = "+" + show.ArmName(arm.Name)
		}
		frames = append(frames, Frame{h.firstFrame + i, name, at.file.Source, at.Span.Start})
	}
	return frames, len(h.frames), nil
}

// frame takes 0 for the innermost.
func (d *Debugger) frame(id int) (*halt, *frame, error) {
	h, err := d.stopped()
	if err != nil {
		return nil, nil, err
	}
	index := cmp.Or(id, h.firstFrame) - h.firstFrame
	if index < 0 || index >= len(h.frames) {
		return nil, nil, fmt.Errorf("there is no frame %d", id)
	}
	return h, h.frames[index], nil
}

// Scopes returns the faces that are bound in a frame's arm, and then those around the arm if there are any.
func (d *Debugger) Scopes(frameID int) ([]Variable, error) {
	h, f, err := d.frame(frameID)
	if err != nil {
		return nil, err
	}
	var own, outer []part
	h.Examine(func(c *check.Checker) { own, outer = (&reader{Checker: c}).faces(f.at, f.subject) })
	scopes := []Variable{{Name: "Faces", Reference: h.refer(foldOf(own))}}
	if len(outer) > 0 {
		scopes = append(scopes, Variable{Name: "Context", Reference: h.refer(foldOf(outer))})
	}
	return scopes, nil
}

// Variables returns some of the parts of a scope or a value. If all are asked for and there are too many, the last
// variable unfolds to the rest.
func (d *Debugger) Variables(reference, start, count int) ([]Variable, error) {
	h, err := d.stopped()
	if err != nil {
		return nil, err
	}
	f, ok := h.folds[reference]
	if !ok {
		return nil, fmt.Errorf("there is no variable %d", reference)
	}
	var variables []Variable
	from, to := page(start, count, f.count)
	for _, p := range f.parts(from, to) {
		variables = append(variables, h.variable(p, variableBytes))
	}
	if count <= 0 && to < f.count {
		rest := fold{count: f.count - to, parts: func(a, b int) []part { return f.parts(to+a, to+b) }}
		variables = append(variables, Variable{Name: "…", Value: fmt.Sprintf("%d more", rest.count), Reference: h.refer(rest)})
	}
	return variables, nil
}

// IsCollection reports whether a reference unfolds to the elements of a list, a set or a map.
func (d *Debugger) IsCollection(reference int) bool {
	h, err := d.stopped()
	return err == nil && h.folds[reference].isCollection
}

func (h *halt) variable(p part, limit int) Variable {
	v := Variable{Name: p.name, Value: h.print(p.Value, limit), Type: h.Describe(p.Type), Wing: p.wing}
	found := h.formOf(p.Value)
	for depth := 0; found.kind == vase && depth < pageSize; depth++ {
		p = part{Value: h.FromVase(p.Noun)}
		found = h.formOf(p.Value)
	}
	f := h.unfold(p, found)
	if f.count > 0 {
		v.Reference = h.refer(f)
	}
	if f.isCollection {
		v.Items = f.count
	}
	return v
}

// Evaluate runs Hoon in the subject of a frame, and also returns what ~& printed. A glance, as for a hover, has less time.
func (d *Debugger) Evaluate(ctx context.Context, frameID int, source string, isGlance bool) (Variable, []string, error) {
	h, f, err := d.frame(frameID)
	if err != nil {
		return Variable{}, nil, err
	}
	limit := consoleBytes
	if isGlance {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, glanceTime)
		defer cancel()
		limit = variableBytes
	}
	h.SetContext(ctx)
	defer h.SetContext(h.ctx)
	h.printed = nil
	var value eval.Value
	run, failure := h.Prepare(f.at.subject, source)
	if failure == nil {
		value, failure = run(f.subject)
	}
	if failure != nil {
		return Variable{}, h.printed, errors.New(failure.Code + ": " + failure.Message)
	}
	return h.variable(part{Value: value}, limit), h.printed, nil
}
