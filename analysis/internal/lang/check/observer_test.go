package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func textAt(text string, span ast.Span) string { return text[span.Start:span.End] }

// Some written names are not read by the check. An editor must learn of them all the same, and of no fault in them.
func TestObserverSeesEveryWrittenName(t *testing.T) {
	for text, want := range map[string]string{
		"[a b.c]":               "a b c",
		"=*(x +(c) 1)":          "c",
		"=,(c 1)":               "c",
		"~!(a 1)":               "a",
		"^+(^+(1 a) 2)":         "a",
		"^+(^+(1 missing) 2)":   "missing",
		"^+(^?(|.(+(a))) !!)":   "a",
		"=/(t |.(a) $.t)":       "$ a t",
		"?:  a  c":              "a c",
		"^+  ?:  a  c":          "a c",
		"(|*(x=* ^-(* [x])) a)": "a x",
	} {
		f := newFixture(t, types.Browsing)
		subject := f.typeOf("[a=1 c=b=2]")
		var seen []string
		f.Observer = &check.Observer{Limb: func(_ *ast.Node, limb ast.Limb, _ *types.Type, _ check.Binding) {
			seen = append(seen, textAt(text, limb.Span))
		}}
		f.compileIn(subject, text)
		slices.Sort(seen)
		expectList(t, text, slices.Compact(seen), strings.Fields(want)...)
		expectList(t, text, f.codes())
	}
}

func TestObservingChangesNoVerdictOrFormula(t *testing.T) {
	const text = "=*(x +([1 2]) [^-(@t 1) =,(a=1 +(a))])"
	plain, watched := newFixture(t, types.Compiling), newFixture(t, types.Compiling)
	watched.Observer = &check.Observer{}
	_, want := plain.compileIn(types.NounType, text)
	_, got := watched.compileIn(types.NounType, text)
	expectList(t, "faults", watched.codes(), "nest-fail")
	if got.Mug() != want.Mug() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestObserverIsToldTypesAndScopes(t *testing.T) {
	const text = "=>(0x1 [=>('x' 7) ^+(=>(~zod 8) 9)])"
	f := newFixture(t, types.Browsing)
	scopes := map[string]string{}
	f.Observer = &check.Observer{Expression: func(n *ast.Node, scope *check.Scope, _, product *types.Type) {
		var steps []string
		for ; scope != nil; scope = scope.Outer {
			steps = append(steps, textAt(text, scope.Node.Span))
		}
		if product == f.Atom("ud") {
			scopes[textAt(text, n.Span)] = strings.Join(steps, " ")
		}
	}}
	f.typeOf(text)
	expectList(t, "scopes", []string{scopes["7"], scopes["8"], scopes["9"]}, "'x' 0x1", "~zod 0x1", "0x1")
}

func TestObserverIsToldWhereTypesMeet(t *testing.T) {
	f := newFixture(t, types.Browsing)
	var met []string
	f.Observer = &check.Observer{Fit: func(need, have *types.Type) { met = append(met, need.Name+"<"+have.Name) }}
	f.typeOf("[^+('x' %y) ^+(1 2) 3 $:=>(~.a |.(1))]")
	expectList(t, "casts", met, "t<tas")

	met = nil
	f.compileIn(f.typeOf("=>(~.a |.(1))"), "$(+3 %b)")
	expectList(t, "payloads", met, "ta<tas")
}

func TestObserverSkipsArms(t *testing.T) {
	f := newFixture(t, types.Browsing)
	f.Observer = &check.Observer{Skips: func(arm *ast.Arm) bool { return arm.Name == "skipped" }}
	f.typeOf("|%  ++  skipped  missing  ++  checked  +([1 2])  --")
	expectList(t, "faults", f.codes(), "nest-fail")
}

// trackerLog writes down what a Tracker is told.
type trackerLog struct {
	text   string
	events []string
}

func (l *trackerLog) Limb(_ *ast.Node, limb *ast.Limb, _ *types.Type, binding check.Binding) {
	if binding.Face != nil && limb.Span.End > 0 {
		l.events = append(l.events, "limb "+limb.Name)
	}
}

func (l *trackerLog) Scope(n *ast.Node, _ *types.Type) {
	l.events = append(l.events, "scope "+textAt(l.text, n.Span)[:2])
}

func (l *trackerLog) Vase(t *types.Type) { l.events = append(l.events, "vase "+t.Name) }

func (l *trackerLog) PassedOver(_ *types.Type, n *ast.Node) {
	l.events = append(l.events, "passed "+textAt(l.text, n.Span))
}

func TestTrackerIsToldWhatCodeReaches(t *testing.T) {
	for text, want := range map[string][]string{
		"=/(a 1 a)":           {"limb a", "scope =/"},
		"=;(a a 1)":           {"limb a", "scope =;"},
		"=+(1 2)":             nil,
		"|_  @  ++  b  1  --": {"scope |_"},
		"=>(a=1 =*(b a b))":   {"passed a", "limb b"},
		"^+(^+(1 a) 2)":       {"passed a"},
		"^+(!,(1 a) 2)":       nil,
		"^+(** 2)":            nil,
		"!;(0 'x')":           {"vase t"},
	} {
		f := newFixture(t, types.Checking)
		log := &trackerLog{text: text}
		f.Tracker = log
		f.typeOf(text)
		expectList(t, text, log.events, want...)
	}
}

func TestOnlyAWrittenVaseIsTracked(t *testing.T) {
	f := newFixture(t, types.Checking)
	subject := f.typeOf("=/(any |=(a=* a) [abel=any onan=any cain=any])")
	log := &trackerLog{}
	f.Tracker = log
	f.compileIn(subject, "[!>('x') >1<]")
	expectList(t, "events", log.events, "vase t")
}

func TestUncheckedWetCallsAreFoundWhileBrowsing(t *testing.T) {
	const text = "=/(g |*(a=* a) (g 'x'))"
	for purpose, isKept := range map[types.Purpose]bool{types.Browsing: true, types.Checking: false} {
		f := newFixture(t, purpose)
		product := f.Infer(types.NounType, parse(text))
		site := f.WetSite(product.Head)
		if isKept != (site != nil) || isKept && textAt(text, site.Span) != "(g 'x')" {
			t.Errorf("purpose %d: got %v", purpose, site)
		}
	}
}
