package eval

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// Evaluator runs code whose values outlive one request, as the Dojo's do. Types mean something only in the world
// that made them, so it keeps the kernel that it started with. It belongs to one goroutine, and may be entered again
// from Options.Scry.
type Evaluator struct {
	session *session
	// glue holds each piece of fixed Hoon as it was compiled for some subject.
	glue map[builtKey]compiled
	// meanings leads from the mug of a type's noun back to the type, for the first indexed of the host's quoted.
	meanings map[uint32][]quotedType
	indexed  int
}

// Value is a noun with its type: a vase, as the checker sees it.
type Value struct {
	Type *types.Type
	Noun noun.Noun
	// foreignType, if it is a cell, is a type that running code made and only the kernel can read. Type is then *.
	foreignType noun.Noun
}

// Named is a value under a face, or with its own names exposed if Face is "".
type Named struct {
	Face string
	Value
}

// NewEvaluator compiles the plan's kernel if need be. The error is that of ctx.
func NewEvaluator(ctx context.Context, plan *ford.Plan, options Options) (*Evaluator, *Failure, error) {
	s, failure, err := newSession(ctx, plan, options)
	if s == nil {
		return nil, failure, err
	}
	return &Evaluator{session: s, glue: map[builtKey]compiled{}, meanings: map[uint32][]quotedType{}}, nil, nil
}

// SetContext has ctx stop whatever is run from now on.
func (e *Evaluator) SetContext(ctx context.Context) { e.session.ctx = ctx }

// Types returns the universe in which the types of values are made.
func (e *Evaluator) Types() *types.Universe { return e.session.world.Universe }

// Atom returns an atom of some aura.
func (e *Evaluator) Atom(aura string, atom noun.Noun) Value {
	return Value{Type: e.Types().Atom(aura), Noun: atom}
}

// Constant returns an atom whose type holds nothing else.
func (e *Evaluator) Constant(aura string, atom noun.Noun) Value {
	return Value{Type: e.Types().ConstantAtom(aura, atom), Noun: atom}
}

// Null returns ~.
func (e *Evaluator) Null() Value { return e.Constant("n", noun.Uint(0)) }

// Untyped returns a noun of the type *.
func Untyped(n noun.Noun) Value { return Value{Type: types.NounType, Noun: n} }

// Tuple returns one or more values as one.
func (e *Evaluator) Tuple(values ...Value) Value {
	tuple := values[len(values)-1]
	for _, value := range slices.Backward(values[:len(values)-1]) {
		tuple = Value{Type: e.Types().Cell(value.Type, tuple.Type), Noun: noun.Cons(value.Noun, tuple.Noun)}
	}
	return tuple
}

// Face returns a value under a name, or as it is if that is "".
func (e *Evaluator) Face(name string, value Value) Value {
	if name == "" {
		return value
	}
	return Value{Type: e.Types().Face(name, value.Type, nil), Noun: value.Noun}
}

// Subject returns the kernel with some values pushed on it, of which the first is the nearest.
func (e *Evaluator) Subject(values ...Named) Value {
	subject := Value{Type: e.session.kernel.Type, Noun: e.session.kernel.Value}
	for _, named := range slices.Backward(values) {
		subject = e.Tuple(e.Face(named.Face, named.Value), subject)
	}
	return subject
}

// ParserOptions returns those for an expression in which % stands for a path.
func (e *Evaluator) ParserOptions(here []string) parser.Options {
	return parser.Options{Kelvin: e.session.library.Dialect.Kelvin, Path: here}
}

// Evaluate runs an expression that the user wrote, in which % stands for the path here.
func (e *Evaluator) Evaluate(subject Value, source string, here []string) (Value, *Failure) {
	s := e.session
	syntax := &ford.Syntax{Source: &project.Source{Path: expressionName, Text: source}, Options: e.ParserOptions(here)}
	syntax.Tree = parser.ParseExpression(expressionName, source, syntax.Options)
	syntax.Errors = syntax.Tree.Errors()
	s.mu.Lock()
	s.register(syntax, nil)
	s.mu.Unlock()
	if failure := s.syntaxFailure(syntax, wholeOf(syntax)); failure != nil {
		return Value{}, failure
	}
	return e.runCompiled(subject, s.compile(subject.Type, syntax.Tree.Root.Body, true))
}

// Glue runs a fixed piece of our own Hoon against some values and the kernel.
func (e *Evaluator) Glue(code string, values ...Named) (Value, *Failure) {
	subject := e.Subject(values...)
	key := builtKey{e.session.library.Glue(code), subject.Type}
	ready, ok := e.glue[key]
	if !ok {
		ready = e.session.compile(subject.Type, key.code, true)
		if e.session.ctx.Err() == nil {
			e.glue[key] = ready
		}
	}
	return e.runCompiled(subject, ready)
}

// Interrupted is the failure of whatever was under way when its context was cancelled.
var Interrupted = &Failure{Code: codes.Limit, Message: "interrupted"}

func (e *Evaluator) runCompiled(subject Value, code compiled) (Value, *Failure) {
	s := e.session
	failure := s.firstFailure(s.ctx, code.faults)
	var product noun.Noun
	if failure == nil && code.isRunnable {
		product, failure = s.run(subject.Noun, code.formula)
	}
	if s.ctx.Err() != nil {
		return Value{}, Interrupted
	}
	return Value{Type: code.product, Noun: product}, failure
}

// Call calls a gate, if the argument fits its sample (+slam).
func (e *Evaluator) Call(gate, argument Value) (Value, *Failure) {
	if argument.foreignType.IsAtom() {
		return e.Glue("(gate argument)", Named{"gate", gate}, Named{"argument", argument})
	}
	vase, failure := e.Slam("slam", noun.Cons(e.Vase(gate), e.Vase(argument)))
	if failure != nil {
		return Value{}, failure
	}
	return e.FromVase(vase), nil
}

// Slam calls the gate that a fixed piece of Hoon makes, on a noun that is taken to fit.
func (e *Evaluator) Slam(gate string, sample noun.Noun) (noun.Noun, *Failure) {
	made, failure := e.Glue(gate)
	if failure != nil {
		return noun.Noun{}, failure
	}
	core, _ := made.Noun.Edit(noun.Uint(6), sample)
	product, failure := e.runCompiled(Untyped(core), compiled{formula: core.Head(), isRunnable: true})
	return product.Noun, failure
}

// Build returns the product of a part of a plan, such as a file or a conversion between marks.
func (e *Evaluator) Build(plan *ford.Plan, part *ford.Part) (Value, *Failure) {
	// This has a session of its own, since a file cannot scry and one that is broken says nothing of the next.
	s := &session{host: e.session.host, Options: e.session.Options, ctx: e.session.ctx, plan: plan}
	s.Scry = nil
	s.assembler = plan.NewAssembler(s.world.Universe, s.kernel, s)
	built := s.assembler.Part(part, s.kernel)
	if s.ctx.Err() != nil {
		return Value{}, Interrupted
	}
	return Value{Type: built.Type, Noun: built.Value}, s.broken
}

// inspect works on types within the checker's budget, and reports whether that was enough.
func (e *Evaluator) inspect(work func(*types.Solver)) bool {
	c := e.session.world.NewChecker(e.session.ctx)
	return c.Guard(e.session.library.Glue("."), func() { work(c.Solver) })
}

// Nests reports whether every value of the type have is also of the type need.
func (e *Evaluator) Nests(need, have *types.Type) (nests bool) {
	e.inspect(func(s *types.Solver) { nests = s.Nests(need, have) })
	return nests
}

// Slot returns the part of a value at an axis, and false if it has none (+slew).
func (e *Evaluator) Slot(value Value, axis uint64) (part Value, ok bool) {
	part.Noun, ok = value.Noun.Slot(axis)
	part.Type = types.NounType
	e.inspect(func(s *types.Solver) { part.Type = s.Peek(value.Type, types.Free, noun.Uint(axis)) })
	return part, ok
}

// Narrow returns a value under those cases of its type that begin with its own first few atoms.
func (e *Evaluator) Narrow(value Value, tags int) Value {
	var pattern func(n noun.Noun, tags int) *types.Type
	pattern = func(n noun.Noun, tags int) *types.Type {
		if tags == 0 || n.IsAtom() || n.Head().IsCell() {
			return types.NounType
		}
		return e.Types().Cell(e.Types().ConstantAtom("", n.Head()), pattern(n.Tail(), tags-1))
	}
	e.inspect(func(s *types.Solver) { value.Type = s.Intersect(value.Type, pattern(value.Noun, tags)) })
	return value
}

// Names lists the names that can be found in a value, nearest first.
func (e *Evaluator) Names(value Value) (names []string) {
	c := e.session.world.NewChecker(e.session.ctx)
	c.Guard(e.session.library.Glue("."), func() { names = c.Names(value.Type) })
	return names
}

// TypeOf returns the type of an expression without running it, which is unknown if it has an error.
func (e *Evaluator) TypeOf(subject Value, source string) *types.Type {
	tree := parser.ParseExpression(expressionName, source, e.ParserOptions(nil))
	return e.session.Example(tree.Root.Body, subject.Type)
}

// Describe writes a type as a spec.
func (e *Evaluator) Describe(t *types.Type) string { return e.describe(show.Type, t) }

// Spell is like Describe, but opens the mold that the type is known by.
func (e *Evaluator) Spell(t *types.Type) string { return e.describe(show.Structure, t) }

func (e *Evaluator) describe(write func(*types.Solver, *types.Type, int) string, t *types.Type) string {
	const width = 200
	text := unprintable
	e.inspect(func(s *types.Solver) { text = write(s, t, width) })
	return text
}

// DateText writes a date as this kernel does, which may not read the way that another writes it.
func (e *Evaluator) DateText(date noun.Noun) string {
	return literal.Render("da", date, e.session.library.Dialect.Kelvin)
}

const unprintable = "(unprintable)"

// Print writes a value as the Dojo does, on one line.
func (e *Evaluator) Print(value Value) string { return e.Text(value).String() }

// Text is Print for a value that may be broken over lines.
func (e *Evaluator) Text(value Value) show.Text {
	if value.foreignType.IsCell() {
		if tank, failure := e.Slam("sell", e.Vase(value)); failure == nil {
			return show.TankText(tank)
		}
	}
	text := show.TankText(noun.Cord(unprintable))
	c := e.session.world.NewChecker(e.session.ctx)
	isPrinted := c.Guard(e.session.library.Glue("."), func() { text = e.session.printer(c).Text(value.Type, value.Noun) })
	if !isPrinted && value.Type != types.NounType {
		return e.Text(Untyped(value.Noun))
	}
	return text
}

// Typed gives a noun the type of a fixed spec, which it is taken to fit.
func (e *Evaluator) Typed(spec string, content noun.Noun) (Value, *Failure) {
	example, failure := e.Glue("|.(^*(" + spec + "))")
	if failure != nil {
		return Value{}, failure
	}
	return Value{Type: e.session.Example(e.session.library.Glue("$"), example.Type), Noun: content}, nil
}

// Because puts words before those of a failure. It gives nil for nil, and leaves an interruption as it is.
func Because(cause *Failure, format string, arguments ...any) *Failure {
	if cause == nil || cause == Interrupted {
		return cause
	}
	failure := *cause
	failure.Message = fmt.Sprintf(format, arguments...)
	if detail := strings.TrimPrefix(strings.TrimPrefix(cause.Message, crashMessage), ": "); detail != "" {
		failure.Message += ": " + detail
	}
	return &failure
}

// Reason returns a failure's message without the words that start every crash, if it has others.
func (f *Failure) Reason() string { return strings.TrimPrefix(f.Message, crashMessage+": ") }

// crashMessage starts the message of every crash.
const crashMessage = "the expression crashed"
