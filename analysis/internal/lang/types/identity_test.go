package types

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func parseAs(name, text string) *ast.Node {
	return parser.ParseExpression(name, text, parser.Options{}).Root.Body
}

func coreOf(u *Universe, n *ast.Node) *Type { return u.Core(NounType, DefOf(n), Built) }

// Checking must tell apart all that inference can, or a verdict goes stale, and little more, or edits are slow.
func TestWhenCoresAreTheSame(t *testing.T) {
	const (
		never = iota
		whenChecking
		whenCompiling
	)
	arm := func(body string) string { return "|%  ++  a  " + body + "  --" }
	for _, c := range []struct {
		a, b   string
		isSame int
	}{
		{arm("1"), arm("1"), whenCompiling},
		{arm("[1 2]"), arm("  [1 2]"), whenCompiling},
		{arm("^-(@ 1)"), arm("^-(@ 2)"), whenChecking},
		{arm("^+(b 1)"), arm("^+(b 2)"), whenChecking},
		{arm("+(b)"), arm("+(c)"), whenChecking},
		{arm("~|(b 1)"), arm("~|(c 1)"), whenChecking},
		{arm("|=(b=@ ^-(@ 1))"), arm("|=(b=@ ^-(@ 2))"), whenChecking},
		{arm("=*(b 1 +(b))"), arm("=*(b 1 +(c))"), whenChecking},
		{arm("=,(b +(b))"), arm("=,(b +(c))"), whenChecking},
		{arm("|_  _+(1)  ++  b  1  --"), arm("|_  _+(2)  ++  b  1  --"), whenChecking},
		{arm("!:(1)"), arm("!:(1)"), whenChecking},

		{arm("^-(@ 1)"), arm("^-(* 1)"), never},
		{arm("^+(b 1)"), arm("^+(c 1)"), never},
		{arm("~|(b 1)"), arm("~|(b 'x')"), never},
		{arm("~|(b 1)"), arm("1"), never},
		{arm("%1"), arm("%2"), never},
		{arm("%1"), arm("%0x1"), never},
		{arm("%a-long-constant"), arm("%a-long-constanz"), never},
		{arm("~%(%a.1 + ~ 1)"), arm("~%(%b.1 + ~ 1)"), never},
		{arm("*^"), arm("*?"), never},
		{arm("b"), arm("c"), never},
		{arm("b"), arm("^b"), never},
		{arm("$"), arm(","), never},
		{arm("ab.c"), arm("a.bc"), never},
		{arm("+2.b"), arm("+3.b"), never},
		{arm(":-(b c)"), arm(":_(b c)"), never},
		{arm("[[b c] d]"), arm("[[b c d]]"), never},
		{arm("|.(1)"), arm("|-(1)"), never},
		{arm("|.(1)"), arm("|.('x')"), never},
		{arm("=*(b +(1) b)"), arm("=*(b +(2) b)"), never},
		{arm("=,(+(1) b)"), arm("=,(+(2) b)"), never},
		{arm("|_  @  +*  c  +(1)  ++  b  c  --"), arm("|_  @  +*  c  +(2)  ++  b  c  --"), never},
		{arm("|*(* +(1))"), arm("|*(* +(2))"), never},
		{arm("|$([b] _+(1))"), arm("|$([b] _+(2))"), never},
		{arm("|%  ++  b  1  --"), arm("|%  ++  c  1  --"), never},
		{arm("1"), "|%  ++  b  1  --", never},
		{arm("1"), "|@  ++  a  1  --", never},
		{arm("1"), "|%  ++  a  1  ++  b  1  --", never},
		{arm("1"), "|%  +|  %c  ++  a  1  --", never},
		{"|%  +|  %b  ++  a  1  --", "|%  +|  %c  ++  a  1  --", never},
		{"|@  ++  a  +(1)  --", "|@  ++  a  +(2)  --", never},
	} {
		for purpose, want := range map[Purpose]bool{Checking: c.isSame != never, Compiling: c.isSame == whenCompiling, Browsing: false} {
			u := NewUniverse(dialect.Newest, purpose)
			if got := coreOf(u, parseAs("test", c.a)) == coreOf(u, parseAs("test", c.b)); got != want {
				t.Errorf("purpose %d: same is %v for\n%s\n%s", purpose, got, c.a, c.b)
			}
		}
	}
}

// Errors point into a wet arm, so while checking it is not the same once its parts have moved.
func TestWetArmsAreToldApartByPlace(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	core := func(text string) *Type { return coreOf(u, parseAs("test", text)) }
	a := core("|@  ++  a  :-  %.y  2  --")
	for _, moved := range []string{"|@  ++  a  :-   %&  2  --", "|@  ++  a  :-  %&   2  --"} {
		if b := core(moved); a == b || !u.sameWetArms(a.Def(), b.Def()) {
			t.Errorf("%s: it should be another type, with equal arms", moved)
		}
	}
	if u.sameWetArms(core("|@  ++  a  !:  1  --").Def(), core("|@  ++  a  !:   1  --").Def()) {
		t.Error("the real compiler compares the places in traced arms")
	}
}

// A trace puts positions into the compiled code, so only the very same tree gives the same core.
func TestTracedArmsAreToldApartWhenCompiling(t *testing.T) {
	u := NewUniverse(dialect.Newest, Compiling)
	tree := parseAs("test", "|%  ++  a  1  --")
	plain := coreOf(u, tree)
	traced := parseAs("test", "|%  ++  a  1  --")
	traced.Core.Arms[0].Arm.Body.Traced = true
	if coreOf(u, traced) == plain || u.sameWetArms(DefOf(traced), DefOf(tree)) {
		t.Error("a traced arm passes for a plain one")
	}
}

func TestMembersWithOneHashHaveAnOrder(t *testing.T) {
	first, second := &Type{Hash: 7, ID: 2}, &Type{Hash: 7, ID: 3}
	if byHash(first, second) >= 0 || byHash(second, first) <= 0 || byHash(second, &Type{Hash: 8, ID: 1}) >= 0 {
		t.Error("members are not in order of hash, then of ID")
	}
}

func TestAnArmKeepsItsDigestAcrossAnEdit(t *testing.T) {
	const text = "|%\n++  a  1\n++  b  ^-(@ 2)\n--\n"
	u := NewUniverse(dialect.Newest, Checking)
	old := parseAs("test", text)
	want := coreOf(u, old)
	again := &ast.Node{Op: old.Op, Owner: old.Owner, Span: old.Span, Core: &ast.Core{Arms: old.Core.Arms}}
	if coreOf(u, again) != want {
		t.Error("the same arms make another core")
	}
	if coreOf(u, parseAs("other", text)) == want {
		t.Error("the same text in another file makes the same core")
	}
}

func TestTypesAreInterned(t *testing.T) {
	for _, purpose := range []Purpose{Checking, Compiling, Browsing} {
		u := NewUniverse(dialect.Newest, purpose)
		def := DefOf(parseAs("test", "|%  ++  a  1  ++  b  2  --"))
		owner := &ast.Arm{File: "test"}
		note := func(name string, kind int32) *ast.Node { return &ast.Node{Name: name, Num: kind, Owner: owner} }
		named := func(name, code string) *ast.Node {
			return &ast.Node{Name: name, Owner: owner, Kids: []*ast.Node{parseAs("test", code)}}
		}
		one, two := named("a", "1"), named("a", "2")
		distinct := func() []*Type {
			text, number := u.Atom("t"), u.Atom("ud")
			core := u.Core(text, def, Hidden)
			return []*Type{
				text, number, u.ConstantAtom("t", noun.Uint(0)), u.ConstantAtom("t", noun.Uint(1)), u.ConstantAtom("ud", noun.Uint(1)),
				u.ConstantAtom("t", noun.Cord("longer than a word")), u.ConstantAtom("t", noun.Cord("longer than a worm")),
				u.Cell(text, text), u.Cell(text, number), u.Cell(number, text),
				u.Fork(text, number), u.Fork(text, NounType), u.Fork(text, number, NounType),
				u.Face("a", text, nil), u.Face("b", text, nil), u.Face("a", number, nil),
				u.Hint(note("a", MoldHint), text), u.Hint(note("a", LabelHint), text), u.Hint(note("b", MoldHint), text),
				u.Alias(one, text), u.Alias(two, text), u.Alias(one, number), u.Bridge(one, text),
				core, u.Core(number, def, Hidden), u.WithPayload(core, number, Gold), u.WithPayload(core, text, Iron),
				u.Hold(core, 0), u.Hold(core, 1),
			}
		}
		first := distinct()
		size := u.Size()
		for i, a := range distinct() {
			for j, b := range first {
				if (a == b) != (i == j) {
					t.Errorf("purpose %d: types %d and %d: same is %v", purpose, i, j, a == b)
				}
			}
		}
		if u.Size() != size || size < len(first) {
			t.Errorf("purpose %d: the size went from %d to %d", purpose, size, u.Size())
		}
	}
}

func TestTypesWhoseHashesCollideStayApart(t *testing.T) {
	u := NewUniverse(dialect.Newest, Compiling)
	def := DefOf(parseAs("test", "|%  ++  a  1  --"))
	note := &ast.Node{Name: "mold", Owner: &ast.Arm{}}
	var parts []*Type
	for id := range memo.ID(3) {
		parts = append(parts, &Type{Kind: Atom, ID: 1000 + id})
	}
	made := []*Type{u.Fork(parts...)}
	for i, a := range parts {
		made = append(made, u.Face("a", a, nil), u.Hint(note, a), u.Hold(u.Core(a, def, Built), 0))
		for j, b := range parts {
			made = append(made, u.Cell(a, b), u.WithPayload(u.Core(a, def, Built), b, Gold))
			if i < j {
				made = append(made, u.Fork(a, b))
			}
		}
	}
	for i, a := range made {
		if first := slices.Index(made, a); first != i {
			t.Errorf("types %d and %d are one", first, i)
		}
	}
}

// Parts are written one after another, so two trees could give the same bytes if one part's were the start of another's.
func TestNoEncodingStartsAnother(t *testing.T) {
	expectPrefixFree := func(what string, count int, write func(w *digester, i int)) {
		var encodings []string
		for i := range count {
			w := &digester{dialect: dialect.Newest}
			write(w, i)
			encodings = append(encodings, string(w.bytes))
		}
		for i, a := range encodings {
			for j, b := range encodings {
				if i != j && strings.HasPrefix(b, a) {
					t.Errorf("%s %d starts %s %d", what, i, what, j)
				}
			}
		}
	}
	zero, long := noun.Uint(0), noun.Cord("nine bytes")
	nouns := []noun.Noun{
		zero, noun.Uint(1), noun.Uint(2), noun.Uint(10), long, noun.Cord("nine bytes more"),
		noun.Cons(zero, zero), noun.Cons(zero, long), noun.Cons(long, zero), noun.Tuple(zero, zero, zero), noun.Cons(noun.Cons(zero, zero), zero),
	}
	expectPrefixFree("noun", len(nouns), func(w *digester, i int) { w.noun(nouns[i]) })

	expectPrefixFree("flag", 2, func(w *digester, i int) { w.flag(i == 0) })
	words := []string{"", "a", "ab", "b"}
	expectPrefixFree("text", len(words), func(w *digester, i int) { w.text(words[i]) })
	homes := []*ast.Arm{{}, {File: "a"}, {Path: "a"}, {File: "a", Path: "a"}}
	expectPrefixFree("home", len(homes), func(w *digester, i int) { w.home(homes[i]) })
	expectPrefixFree("address", len(homes), func(w *digester, i int) { w.address(homes[i]) })

	// Nodes that differ only in their place, as each lens that takes places in sees them.
	places := []*ast.Node{
		{Owner: homes[1], Traced: true},
		{Owner: homes[1], Traced: true, Span: ast.Span{End: 1}},
		{Owner: homes[2], Traced: true},
		{Owner: homes[3]},
	}
	for _, l := range []lens{compiled, pinned, traced} {
		expectPrefixFree("place", len(places), func(w *digester, i int) { w.node(places[i], l) })
	}

	texts := []string{
		"a", "ab", "a.b", "$", "^$", ",", "+1.a", "[a b]", "[a b c]", "~[a]", "~[a b]", "|.(a)", "|-(a)",
		"|%  ++  a  1  --", "|%  ++  a  1  ++  b  1  --", "|%  +|  %a  ++  a  1  --", "|%  +|  %a  ++  a  1  +|  %b  ++  b  1  --",
		"|@  ++  a  1  --", "|%  ++  a  ,@  --", "|%  +$  a  @  --", "|%  +|  %b  ++  a  1  --", "^a", "^^a", "+2", "+3", "a.+2", "a.+3",
	}
	for _, l := range []lens{skeleton, placed, verbatim, traced} {
		expectPrefixFree("tree", len(texts), func(w *digester, i int) { w.node(parseAs("test", texts[i]), l) })
	}
}

// Otherwise a chain of nested gates would be written out once for each of them.
func TestInnerGatesKeepTheirDigests(t *testing.T) {
	core := parseAs("test", "|%  ++  a  |.(|.(1))  --")
	coreOf(NewUniverse(dialect.Newest, Checking), core)
	inner := core.Core.Arms[0].Arm.Body.Kids[0]
	if DefOf(expand.Step(dialect.Newest, inner)).digests[skeleton].Load() == nil {
		t.Error("the inner gate has no digest")
	}
}

// An alias is compiled wherever it is used, so all of it counts, even in code that is only inferred.
func TestAliasesAreToldApartByAllTheirCode(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	alias := func(file, code string) *ast.Node {
		return &ast.Node{Op: ast.Alias, Name: "a", Owner: &ast.Arm{File: file}, Kids: []*ast.Node{parseAs("test", code)}}
	}
	skeletonOf := func(n *ast.Node) Digest { return digestOf(u.Dialect, func(w *digester) { w.node(n, skeleton) }) }
	one, two := alias("test", "+(1)"), alias("test", "+(2)")
	if skeletonOf(one) == skeletonOf(two) || u.Alias(one, u.Flag) == u.Alias(two, u.Flag) {
		t.Error("two aliases pass for one")
	}
	if u.Alias(one, u.Flag) != u.Alias(alias("test", "+(1)"), u.Flag) || u.Alias(one, u.Flag) == u.Alias(alias("other", "+(1)"), u.Flag) {
		t.Error("an alias should be the same in its own file, and only there")
	}
}

func TestFacesAreToldApartByPurpose(t *testing.T) {
	arm, other := &ast.Arm{Path: "one"}, &ast.Arm{Path: "other"}
	local := &ast.Node{Name: "a", Owner: arm, Local: 1}
	for _, c := range []struct {
		binder           *ast.Node
		isSameInChecking bool
	}{
		{&ast.Node{Name: "a", Owner: arm, Local: 1, Span: ast.Span{Start: 5, End: 6}}, true},
		{&ast.Node{Name: "a", Owner: arm, Local: 2, Span: ast.Span{Start: 5, End: 6}}, false},
		{&ast.Node{Name: "a", Owner: other, Local: 1}, false},
		{&ast.Node{Name: "a", Owner: other}, false},
	} {
		for purpose, want := range map[Purpose]bool{Checking: c.isSameInChecking, Compiling: true, Browsing: false} {
			u := NewUniverse(dialect.Newest, purpose)
			face := u.Face("a", u.Flag, local)
			if got := face == u.Face("a", u.Flag, c.binder); got != want {
				t.Errorf("purpose %d, %+v: same is %v", purpose, c.binder, got)
			}
			if face.IsLocal() != (purpose == Checking) || face.IsLocal() && face.Label() != LocalLabel(local) {
				t.Errorf("purpose %d: got %+v", purpose, face)
			}
		}
	}
}

func TestOnlyCompilingKnowsBatteriesAndTails(t *testing.T) {
	def := DefOf(parseAs("test", "|%  ++  a  1  --"))
	tail := &ast.Node{Num: TailHint, Owner: &ast.Arm{}}
	for _, purpose := range []Purpose{Checking, Compiling, Browsing} {
		u := NewUniverse(dialect.Newest, purpose)
		knowsBattery := u.Core(u.Flag, def, Built) != u.Core(u.Flag, def, Hidden)
		knowsTail := u.Hint(tail, u.Flag) != u.Flag
		if knowsBattery != (purpose == Compiling) || knowsTail != (purpose == Compiling) {
			t.Errorf("purpose %d: knows batteries %v, and tails %v", purpose, knowsBattery, knowsTail)
		}
	}
}

func TestConstructorsSimplify(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	a, b := u.Atom("a"), u.Atom("b")
	c := u.Atom("c")
	note := &ast.Node{Name: "mold", Owner: &ast.Arm{}}
	dropping := func(gone *Type) func(*Type) *Type {
		return func(t *Type) *Type {
			if t == gone {
				return VoidType
			}
			return t
		}
	}
	for name, pair := range map[string][2]*Type{
		"order":              {u.Fork(a, b, c), u.Fork(c, a, b)},
		"nested unions":      {u.Fork(a, u.Fork(b, a), VoidType, c), u.Fork(a, b, c)},
		"one case":           {u.Fork(a, VoidType, a), a},
		"no case":            {u.Fork(), VoidType},
		"unknown case":       {u.Fork(a, UnknownType), UnknownType},
		"without a":          {u.MapFork(u.Fork(a, b, c), dropping(a)), u.Fork(b, c)},
		"without b":          {u.MapFork(u.Fork(a, b, c), dropping(b)), u.Fork(a, c)},
		"without c":          {u.MapFork(u.Fork(a, b, c), dropping(c)), u.Fork(a, b)},
		"down to one":        {u.MapFork(u.Fork(a, b), dropping(a)), b},
		"face on void":       {u.Face("a", VoidType, nil), VoidType},
		"hint on void":       {u.Hint(note, VoidType), VoidType},
		"hint on noun":       {u.Hint(note, NounType), NounType},
		"hint moved to noun": {u.Rewrap(u.Hint(note, a), NounType), NounType},
		"hint moved to void": {u.Rewrap(u.Hint(note, a), VoidType), VoidType},
		"hint moved":         {u.Rewrap(u.Hint(note, a), b), u.Hint(note, b)},
		"face moved to noun": {u.Rewrap(u.Face("a", a, nil), NounType), u.Face("a", NounType, nil)},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %+v, want %+v", name, pair[0], pair[1])
		}
	}
}

func TestTaintShowsThroughData(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	broken := u.Cell(u.AnyAtom, UnknownType)
	note := &ast.Node{Name: "mold", Owner: &ast.Arm{}}
	for i, tainted := range []*Type{broken, u.Cell(broken, u.Flag), u.Face("a", broken, nil), u.Hint(note, broken), u.Fork(u.Flag, broken)} {
		if !tainted.IsTainted {
			t.Errorf("type %d is not tainted", i)
		}
	}
	if u.Cell(u.Flag, u.Face("a", NounType, nil)).IsTainted {
		t.Error("a sound type is tainted")
	}
}

func TestAHintPointsAtItsNewestNode(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	for range 2 {
		note := &ast.Node{Name: "mold", Owner: &ast.Arm{}}
		if got := u.Hint(note, u.Flag).Origin(); got != note {
			t.Errorf("got %p, want %p", got, note)
		}
	}
	if got := u.Face("a", u.Flag, nil).Origin(); got != nil {
		t.Errorf("a plain face comes from %v", got)
	}
}

func TestAGateIsTheSameWhenExpandedAgain(t *testing.T) {
	u := NewUniverse(dialect.Dialect{Kelvin: 135}, Checking)
	outer := parseAs("file", "|%  ++  a  |=(b=@ b)  --")
	arm := outer.Core.Arms[0].Arm
	gate := func() *Type { return coreOf(u, expand.Primitive(u.Dialect, arm.Body).Kids[1]) }
	coreOf(u, outer)
	before := gate()
	expand.Shed(arm)
	if arm.Body.Expansion.Load() != nil {
		t.Fatal("the expansion was kept")
	}
	if gate() != before {
		t.Error("the gate has another type")
	}
}
