package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestNamesAreListedNearestFirst(t *testing.T) {
	for text, want := range map[string]string{
		"[a=1 [b=2 a=3] c=[hidden=4]]":          "a b c",
		"*$+(pair [a=@ b=@])":                   "a b",
		"|-(?:(& [a=1 ~] [a=1 $]))":             "a",
		"=>(z=1 |=(a=@ a))":                     "$ a z",
		"=>(z=1 ^&(|=(a=@ a)))":                 "$ a",
		"=>(z=1 |~(a=@ a))":                     "$",
		"=>(z=1 =*(a z .))":                     "a z",
		"=>(z=[a=1 b=2] =,(z .))":               "a b z",
		"=>  ~  |%  ++  one  1  ++  two  2  --": "one two",
	} {
		f := newFixture(t, types.Checking)
		var got []string
		for _, name := range f.Names(f.typeOf(text)) {
			if name == "" {
				name = "$"
			}
			got = append(got, name)
		}
		expectList(t, text, got, strings.Fields(want)...)
	}
}

func TestNamesOfAUnion(t *testing.T) {
	f := newFixture(t, types.Checking)
	names := f.Names(f.typeOf("?:(& a=1 b=2)"))
	expectList(t, "both cases", slices.Sorted(slices.Values(names)), "a", "b")
}

func TestNamesStopWhereAsked(t *testing.T) {
	f := newFixture(t, types.Checking)
	expectList(t, "names", f.Names(f.typeOf("[a=1 b=2 c=3]"), f.typeOf("[b=2 c=3]")), "a")
}

func TestLookupReportsNothing(t *testing.T) {
	f := newFixture(t, types.Checking)
	subject := f.typeOf("=>  [a=1 b='x']  =*  broken  missing  |%  ++  arm  0x1  --")

	leg, binding := f.Lookup(subject, ast.Limb{Name: "b"})
	if axis, _ := leg.Path.Axis().Uint64(); leg.Kind != check.Leg || axis != 7 || f.Product(leg) != f.Atom("t") || binding.Face.Name != "b" {
		t.Errorf("b is %+v, bound by %+v", leg, binding)
	}
	arm, binding := f.Lookup(subject, ast.Limb{Name: "arm"})
	if arm.Kind != check.Arm || f.Bare(f.Product(arm)) != f.Atom("ux") || binding.Core != subject || binding.Faces() != nil {
		t.Errorf("arm is %+v, bound by %+v", arm, binding)
	}
	if absent, _ := f.Lookup(subject, ast.Limb{Name: "c"}); absent.Kind != check.Absent {
		t.Errorf("c is %+v", absent)
	}
	f.Lookup(subject, ast.Limb{Name: "broken"})
	expectList(t, "faults", f.codes())
}

func TestBindingsInAUnion(t *testing.T) {
	for _, c := range []struct {
		purpose types.Purpose
		text    string
		faces   int
	}{
		{types.Browsing, "?:(& a=1 a=2)", 2},
		{types.Browsing, "?:(& [a=1 %x] ?:(& [a=2 %y] [a=3 %z]))", 3},
		{types.Browsing, "=/(p a=1 ?:(& [p %x] [p %y]))", 1},
		{types.Checking, "?:(& a=1 a='x')", 1},
		{types.Checking, "=>(~ ?:(& =/(a 1 .) =/(a 'x' .)))", 2},
		{types.Checking, "=>(~ ?:(& [a=1 ~] =/(a 'x' .)))", 0},
	} {
		f := newFixture(t, c.purpose)
		_, binding := f.Lookup(f.typeOf(c.text), ast.Limb{Name: "a"})
		faces := binding.Faces()
		if c.faces == 0 {
			if !slices.ContainsFunc(faces, (*types.Type).IsLocal) {
				t.Errorf("%s: the face of the =/ is not listed", c.text)
			}
		} else if len(faces) != c.faces || faces[0] != binding.Face {
			t.Errorf("%s: got %d faces, want %d", c.text, len(faces), c.faces)
		}
	}
}

func TestALoneFaceHasNoTwins(t *testing.T) {
	for _, purpose := range []types.Purpose{types.Checking, types.Browsing} {
		f := newFixture(t, purpose)
		subject := f.typeOf("=>(~ =/(a 1 ?:(& [%x .] [%y .])))")
		if _, binding := f.Lookup(subject, ast.Limb{Name: "a"}); len(binding.Faces()) != 1 || binding.Core != nil {
			t.Errorf("purpose %d: bound by %+v", purpose, binding)
		}
	}
}

func TestArmOfAUnionIsBoundToEveryCore(t *testing.T) {
	f := newFixture(t, types.Checking)
	cores := f.typeOf("?:(& |.(1) |.('x'))")
	if _, binding := f.Lookup(cores, ast.Limb{}); binding.Core != cores {
		t.Errorf("bound by %+v", binding)
	}
}

// A name that is not found may lie in what is unknown, however deep that is and whether or not the search is remembered.
func TestNamesBeyondTheUnknown(t *testing.T) {
	const large = "|%  ++  a  1  ++  b  2  ++  c  3  ++  d  4  +$  e  @  --"
	for _, c := range []struct {
		beneath *types.Type
		text    string
		want    []string
	}{
		{types.NounType, "[zz zz]", []string{"find", "find"}},
		{types.UnknownType, "[zz zz]", nil},
		{types.MissingKernel, "[zz zz]", []string{"no-kernel", "no-kernel"}},
		{types.MissingKernel, "$", []string{"find.$"}},
		{types.MissingKernel, "^-(^ [a zz])", []string{"no-kernel"}},
		{types.NounType, "=>  [missing .]  [zz zz]", []string{"find"}},
		{types.NounType, "=>  [missing .]  ^-(^ a)", []string{"find"}},
		{types.NounType, "=>  [. missing]  ^-(^ a)", []string{"find", "nest-fail"}},
		// The broken code may well have had a mold of this name.
		{types.NounType, "=>  [missing .]  ^-(e [1 2])", []string{"find"}},
		{types.NounType, "^-(e [1 2])", []string{"nest-fail"}},
		{types.NounType, "[=>([missing .] zz) zz]", []string{"find", "find"}},
		{types.NounType, "[+0 +0.a]", []string{"find", "find"}},
	} {
		f := newFixture(t, types.Checking)
		subject, _ := f.compileIn(c.beneath, large)
		f.Faults = nil
		f.compileIn(subject, c.text)
		expectList(t, c.text, f.codes(), c.want...)
	}
}
