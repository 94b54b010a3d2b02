package dojo

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// The axes of a gate's sample, and of the three parts of a generator's.
const (
	sampleAxis     = 6
	eventAxis      = 2
	positionalAxis = 6
	namedAxis      = 7
)

func (g generator) name() string { return "+" + strings.Join(g.path, "/") }

// generate runs a generator (+dy-run-generator). One whose product does not start with a term is a bare gate.
func (s *Session) generate(g generator) (clay.Cage, *eval.Failure) {
	desk := s.desk.Named(g.desk)
	path, ok := desk.FindPath(slices.Concat([]string{"gen"}, g.path, []string{"hoon"}))
	if !ok {
		path, ok = desk.Find("gen", strings.Join(g.path, "-"))
	}
	if !ok {
		return clay.Cage{}, desk.Missing("gen/" + strings.Join(g.path, "/") + ".hoon")
	}
	built, failure := desk.Build(path)
	if failure != nil {
		return clay.Cage{}, failure
	}
	arguments, failure := s.evaluateAll(g.positional...)
	if failure != nil {
		return clay.Cage{}, failure
	}
	u := s.e.Types()
	if !s.e.Nests(u.Cell(u.AnyAtom, types.NounType), built.Type) {
		return s.runNaked(g, built, arguments)
	}
	kind := built.Noun.Head().Text()
	if kind != "say" && kind != "ask" {
		return clay.Cage{}, refusal("%s is neither a gate, nor %%say or %%ask and a gate", g.name())
	}
	gate, _ := s.e.Slot(built, 3)
	sample, failure := s.sampleFor(g, gate, arguments, desk)
	if failure != nil {
		return clay.Cage{}, failure
	}
	product, failure := s.call(g, gate, sample)
	if failure == nil && kind == "ask" {
		product, failure = s.converse(g, product)
	}
	if failure != nil {
		return clay.Cage{}, failure
	}
	mark, _, isCell := product.Noun.Split()
	if !isCell || mark.IsCell() || !clay.IsTerm(mark.Text()) {
		return clay.Cage{}, refusal("%s must produce a mark and a value, such as [%%noun 5]", g.name())
	}
	value, _ := s.e.Slot(product, 3)
	return clay.Cage{Mark: mark.Text(), Value: value}, nil
}

func (s *Session) call(g generator, gate, sample eval.Value) (eval.Value, *eval.Failure) {
	product, failure := s.e.Call(gate, sample)
	return product, eval.Because(failure, "%s failed", g.name())
}

func (s *Session) runNaked(g generator, gate eval.Value, arguments []eval.Value) (clay.Cage, *eval.Failure) {
	sample, hasSample := s.e.Slot(gate, sampleAxis)
	if !hasSample || !slices.Contains(s.e.Names(gate), "") {
		return clay.Cage{}, refusal("%s is neither a gate, nor %%say or %%ask and a gate", g.name())
	}
	if len(arguments) != 1 || len(g.named) > 0 {
		return clay.Cage{}, refusal("%s is a naked generator, so it takes exactly one argument: %s", g.name(), s.e.Describe(sample.Type))
	}
	product, failure := s.call(g, gate, arguments[0])
	if failure != nil && failure.Code == codes.NestFail && !s.e.Nests(sample.Type, arguments[0].Type) {
		failure = nestFail("%s takes %s, but this is %s", g.name(), s.e.Describe(sample.Type), s.e.Describe(arguments[0].Type))
	}
	return plain(product), failure
}

// sampleFor returns what the Dojo gives a %say or %ask generator: the event, a list of the positional arguments, and
// the gate's own defaults with the named arguments in their places.
func (s *Session) sampleFor(g generator, gate eval.Value, arguments []eval.Value, desk *clay.Desk) (eval.Value, *eval.Failure) {
	e := s.e
	wanted, ok := e.Slot(gate, sampleAxis)
	if !ok {
		return eval.Value{}, refusal("%s has no gate after its first term", g.name())
	}
	revision := e.Tuple(e.Constant("tas", noun.Cord("da")), e.Face("p", e.Atom("da", s.gall.Now)))
	beak := e.Tuple(e.Face("p", e.Atom("p", s.gall.Our)), e.Face("q", e.Atom("tas", noun.Cord(desk.Name))), e.Face("r", revision))
	event := e.Tuple(s.now(), s.entropy(), e.Face("bec", beak))
	positional := e.Tuple(append(arguments, e.Null())...)
	named, failure := s.namedArguments(g, wanted)
	if failure != nil {
		return eval.Value{}, failure
	}
	sample := e.Tuple(event, positional, named)
	if e.Nests(wanted.Type, sample.Type) {
		return sample, nil
	}
	wantedEvent, _ := e.Slot(wanted, eventAxis)
	wantedList, hasList := e.Slot(wanted, positionalAxis)
	if hasList && e.Nests(wantedEvent.Type, event.Type) {
		return eval.Value{}, nestFail("%s takes the arguments %s, but these are %s", g.name(), e.Describe(wantedList.Type), e.Describe(positional.Type))
	}
	return eval.Value{}, nestFail("the sample of %s is %s, but the Dojo gives %s", g.name(), e.Describe(wanted.Type), e.Describe(sample.Type))
}

func (s *Session) namedArguments(g generator, wanted eval.Value) (eval.Value, *eval.Failure) {
	e := s.e
	named, ok := e.Slot(wanted, namedAxis)
	if !ok {
		named = e.Null()
	}
	for _, o := range g.named {
		value, failure := s.optionValue(o)
		if failure != nil {
			return eval.Value{}, failure
		}
		old, failure := e.Glue(o.name+".named", eval.Named{Face: "named", Value: named})
		if failure != nil {
			return eval.Value{}, refusal("%s has no named argument `%s`; it takes %s", g.name(), o.name, e.Describe(named.Type))
		}
		if !e.Nests(old.Type, value.Type) {
			return eval.Value{}, nestFail("`%s` of %s must be %s, but this is %s", o.name, g.name(), e.Describe(old.Type), e.Describe(value.Type))
		}
		named, failure = e.Glue("%_(named "+o.name+" given)", eval.Named{Face: "named", Value: named}, eval.Named{Face: "given", Value: value})
		if failure != nil {
			return eval.Value{}, failure
		}
	}
	return named, nil
}

// optionValue returns a named argument. A name with no value gives [~ ~].
func (s *Session) optionValue(o option) (eval.Value, *eval.Failure) {
	if o.source == nil {
		return s.e.Tuple(s.e.Null(), s.e.Null()), nil
	}
	cage, failure := s.evaluate(o.source)
	return cage.Value, failure
}
