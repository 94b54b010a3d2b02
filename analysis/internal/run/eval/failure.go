package eval

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Failure is a fault in the user's Hoon that stopped an evaluation.
type Failure struct {
	// Code is a diagnostic code, or crash for a failure at run time.
	Code, Message string
	// Trace is in the Dojo's order, outermost first.
	Trace []string
	// Frames has an entry for each line of Trace, and Place is the innermost of them in the user's code, or nil.
	Frames []Frame
	Place  *Place
}

// causing returns a failure with this one's trace, and other words.
func (f Failure) causing(code, message string) *Failure {
	f.Code, f.Message = code, message
	return &f
}

// firstFailure explains the first error among some faults, or gives nil.
func (h *host) firstFailure(ctx context.Context, faults []*types.Fault) *Failure {
	fault := firstError(faults)
	if fault == nil {
		return nil
	}
	if missing, ok := fault.Root().Detail.(check.Missing); ok && fault.Code == codes.NoKernel {
		return &Failure{Code: fault.Code, Message: fmt.Sprintf(
			"the built-in library has no `%s`; install a kernel, or point the `kernel` setting at your own", missing.Wing[missing.Limb].Name)}
	}
	file := fault.Node.Owner.File
	found := explain.Faults(h, func() *check.Checker { return h.world.NewChecker(ctx) }, file, []*types.Fault{fault})
	text, _ := h.textOf(fault.Node.Owner)
	return diagnosticFailure(found[0], text)
}

// diagnosticFailure says where a diagnostic is, unless that is in the expression itself or text is nil.
func diagnosticFailure(d explain.Diagnostic, text *text) *Failure {
	failure := &Failure{Code: d.Code, Message: d.Message}
	if d.Help != "" {
		failure.Message += "; " + d.Help
	}
	if text != nil && text.Tree.Name != expressionName {
		line, column := text.position(d.Span.Start)
		failure.Message = fmt.Sprintf("%s:%d:%d: %s", filepath.Base(text.Tree.Name), line, column, failure.Message)
	}
	return failure
}

func (s *session) syntaxFailure(syntax *ford.Syntax, within ast.Span) *Failure {
	for _, d := range explain.Syntax(syntax) {
		if within.Contains(d.Span.Start) {
			text, _ := s.textOf(syntax.Tree.Root)
			return diagnosticFailure(d, text)
		}
	}
	return nil
}

func wholeOf(syntax *ford.Syntax) ast.Span { return ast.Span{End: int32(len(syntax.Source.Text))} }

// fileFailure returns the first reason why a file does not build, given that of its code, or nil.
func (s *session) fileFailure(file *ford.File, inCode *Failure) *Failure {
	syntax := s.syntaxOf(file)
	failure := s.syntaxFailure(syntax, wholeOf(syntax))
	for _, item := range file.Imports {
		if failure == nil && item.Problem != nil {
			failure = &Failure{Code: item.Problem.Code(), Message: s.plan.Name(file.Path) + ": " + item.Problem.Message}
		}
	}
	if failure == nil {
		failure = inCode
	}
	if failure == nil || file == s.plan.Root || slices.Contains([]string{codes.Import, codes.Limit, codes.NoKernel}, failure.Code) {
		return failure
	}
	return failure.causing(codes.Import, fmt.Sprintf("`%s` does not build: %s: %s", s.plan.Name(file.Path), failure.Code, failure.Message))
}

// crashFailure turns a trace into words. A crash that stands for code that does not compile gives that error.
func (s *session) crashFailure(trace noun.Noun) *Failure {
	failure := &Failure{Code: codes.Crash, Message: crashed}
	frames, _ := trace.Items()
	const mostFrames = 1024
	if extra := len(frames) - mostFrames; extra > 0 {
		skipped := noun.Cons(noun.Cord("lose"), noun.Cord("[skipped "+literal.Render("ud", noun.Uint(uint64(extra)), 0)+" frames]"))
		frames = slices.Concat(frames[:mostFrames/2], []noun.Noun{skipped}, frames[mostFrames/2+extra:])
	}
	hasMessage := false
	for _, frame := range frames {
		tag, datum, _ := frame.Split()
		line := s.frameText(tag.Text(), datum)
		if fault := s.brokenBy(line); fault != nil {
			return s.brokenFailure(fault)
		}
		if tag.Text() == "mean" && !hasMessage {
			failure.Message, hasMessage = failure.Message+": "+line, true
		}
		failure.Trace = append(failure.Trace, line)
	}
	slices.Reverse(failure.Trace)
	failure.Frames = s.framesOf(failure.Trace)
	failure.Place = innermostOfUser(failure.Frames)
	return failure
}

func (s *session) brokenFailure(fault *types.Fault) *Failure {
	if fault.Code == codes.Import && s.broken != nil {
		return s.broken
	}
	if place, ok := s.Locate(fault.Node.Owner, fault.Node.Span); ok && fault.Code == codes.Syntax {
		if failure := s.syntaxFailure(place.Syntax, place.Span); failure != nil {
			return failure
		}
	}
	return s.firstFailure(s.ctx, []*types.Fault{fault})
}

// frameText prints one frame of a trace (+mook).
func (s *session) frameText(tag string, datum noun.Noun) string {
	switch tag {
	case "spot":
		path, span, _ := datum.Split()
		from, to, _ := span.Split()
		point := func(p noun.Noun) string {
			line, column, _ := p.Split()
			return "[" + literal.Render("ud", atomOf(line), 0) + " " + literal.Render("ud", atomOf(column), 0) + "]"
		}
		return s.pathText(path) + ":<" + point(from) + "." + point(to) + ">"
	case "mean":
		if datum.IsAtom() {
			return datum.Text()
		}
		if tank, ok := s.Run(s.ctx, datum, datum.Head()); ok {
			return show.Tank(tank)
		}
		return "####"
	case "hunk":
		_, path, _ := datum.Split()
		return s.pathText(path)
	case "hand":
		return literal.Render("p", noun.Uint(uint64(datum.Mug())), 0)
	}
	return atomOf(datum).Text()
}

func atomOf(n noun.Noun) noun.Noun {
	if n.IsCell() {
		return noun.Uint(0)
	}
	return n
}

func (s *session) pathText(path noun.Noun) string {
	const most = 64
	var knots []string
	for ; path.IsCell() && len(knots) < most; path = path.Tail() {
		knots = append(knots, strings.ToValidUTF8(atomOf(path.Head()).Text(), "?"))
	}
	return "/" + strings.Join(knots, "/")
}
