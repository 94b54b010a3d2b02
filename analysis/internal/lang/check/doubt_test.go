package check_test

import (
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestWhatAnUnknownTypeExcuses(t *testing.T) {
	const library = "=>  |%  ++  inc  |=(a=@ +(a))  ++  one  1  +$  mold  @  ++  box  |%  ++  item  1  --  --  "
	for text, want := range map[string]string{
		// Beyond an unknown leg, only an arm that is used as the core that it makes is trusted.
		"=+  odd  (inc [1 2])":                           "nest-fail",
		"=+  odd  ^-(^ item:box)":                        "nest-fail",
		"=+  odd  ^-(^ other:box)":                       "",
		"=+  odd  ^-(^ item.box)":                        "",
		"=+  odd  ^-(^ one)":                             "",
		"=+  odd  ^-(@ inc)":                             "",
		"=+  odd  (one 1)":                               "",
		"=+  odd  (box 1)":                               "",
		"=+  odd  ^-(^ (mold 1))":                        "",
		"=+  odd  ^-(inc [1 2])":                         "",
		"=+  odd  ;;([inc @] [1 2])":                     "",
		"=,  odd  (inc [1 2])":                           "",
		"=/  inc  1  =+  odd  =/  inc  2  (^^inc [1 2])": "",
		"=*  k  p.odd  =.  k  1  2":                      "",
		"!@(p.odd 1 +([1 2]))":                           "",
		"^-(^ !@(one 1 1))":                              "nest-fail",

		// A union is unknown once it has been narrowed on a guess, and only then.
		"=/  x  ?:(& [%a 1] [odd 1 2])  ?>  ?=(%a -.x)  ^-([* @] x)":     "",
		"=/  x  ?:(& [%a odd] [%b 1 2])  ?<  ?=([%a ~] x)  ^-([%b *] x)": "",
		"=/  x  ?:(& [%a odd] [%b 1])  ?>  ?=([%a ~] x)  ^-(@ x)":        "nest-fail",
		"=/  x  ?:(& [%a odd] [%b 1])  ?>  ?=([@ *] x)  ^-([%b *] x)":    "nest-fail",
		"=/  x  ?:(& [%a odd] [%b 1])  ?>  ?=(^ +<.x)  ^-(@ x)":          "nest-fail",
		"=/  x  ?:(& [%a odd] [%b 1 2])  ?>  ?#([@ ^] x)  ^-([%b *] x)":  "",
		"=/  x  ?:(& [%a odd] [%b k=&])  ?>  ?=(%& k.x)  ^-([%b *] x)":   "",
		"=/  x  ?:(& [%a odd] [%b k=&])  ^-([%b *] x(k 1))":              "",
		"=/  x  [%a odd]  ?>  ?=(%& k.x)  ^-([%b *] x)":                  "nest-fail",
		"=/  x  [%a 1]  ?:(?=([_odd *] x) 1 2)":                          "",
		"=/  x  ?:(& [%a 1 2] [%b odd])  ^-([@ ^] x(,.+< 1))":            "",

		// A wet arm answers only for what fails on every branch that an unknown argument leaves open.
		"(|*([a=* b=*] ?@(a +(b) 1)) odd [1 2])":           "",
		"(|*([a=* b=*] ?@(a 1 +(b))) odd [1 2])":           "",
		"(|*([a=* b=*] ?@(a +(b) +(b))) odd [1 2])":        "nest-fail",
		"(|*([a=* b=*] [?@(a 1 2) +(b)]) odd [1 2])":       "nest-fail",
		"^-(^ (|*(a=?(p=[@ @] q=[^ @]) 1) [odd 1]))":       "nest-fail",
		"(|*(a=?(p=[@ @] q=[^ @]) 1) ^-([* @] [1 1]))":     "redo-match",
		"^-(@ -:(|*(a=* ?@(a [a a] [-:$(a odd) 1])) odd))": "",
	} {
		f := newFixture(t, types.Checking)
		f.compileIn(f.Face("odd", types.UnknownType, nil), library+text)
		if got := strings.Join(f.codes(), " "); got != want {
			t.Errorf("%s\n got %q, want %q", text, got, want)
		}
	}
}

func TestAStandInLibrary(t *testing.T) {
	const library = "=>  |%  ++  type  1  ++  other  1  ++  uses  json  --  "
	for text, want := range map[string]string{
		"^-(^ type)":  "no-kernel",
		"^-(^ other)": "no-kernel nest-fail",
		"^-(^ uses)":  "no-kernel",
		"json":        "no-kernel no-kernel",
		"jsno":        "no-kernel find",
	} {
		f := newFixture(t, types.Checking)
		f.world.IsOpaque = func(arm *ast.Arm) bool { return arm.Name == "type" }
		f.world.KernelMayHave = func(name string) bool { return name == "json" }
		f.compileIn(types.MissingKernel, library+text)
		if got := strings.Join(f.codes(), " "); got != want {
			t.Errorf("%s\n got %q, want %q", text, got, want)
		}
	}
}
