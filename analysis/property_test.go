package analysis

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
)

// typed is a spec, with a way to write expressions of it.
type typed struct {
	spec string
	make func(depth int) string
}

// generator writes well-typed Hoon.
type generator struct{ *rand.Rand }

func (g generator) anyType(depth int) typed {
	var t typed
	switch choice := g.IntN(3 + 4*min(depth, 1)); choice {
	case 0:
		t = typed{"@ud", func(int) string { return fmt.Sprint(g.IntN(900)) }}
	case 1:
		t = typed{"?", func(int) string { return []string{"&", "|", "=(1 2)"}[g.IntN(3)] }}
	case 2:
		t = typed{"?(%a %b)", func(int) string { return []string{"%a", "%b"}[g.IntN(2)] }}
	default:
		t = g.compound(choice, g.anyType(depth-1), g.anyType(depth-1))
	}
	return typed{t.spec, func(depth int) string { return g.disguise(t, depth) }}
}

func (g generator) compound(choice int, a, b typed) typed {
	either := func(first, second func(depth int) string) func(int) string {
		return func(depth int) string { return []func(int) string{first, second}[g.IntN(2)](depth) }
	}
	around := func(format string, parts ...typed) func(int) string {
		return func(depth int) string {
			var texts []any
			for _, part := range parts {
				texts = append(texts, part.make(depth-1))
			}
			return fmt.Sprintf(format, texts...)
		}
	}
	switch choice {
	case 3:
		return typed{"[p=" + a.spec + " q=" + b.spec + "]", around("[%s %s]", a, b)}
	case 4:
		return typed{"(unit " + a.spec + ")", either(around("~"), around("(some %s)", a))}
	case 5:
		return typed{"(list " + a.spec + ")", either(around("~[%s %s]", a, a), around("(reap 2 `"+strings.ReplaceAll(a.spec, "%", "%%")+"`%s)", a))}
	}
	return typed{"$%([%l " + a.spec + "] [%r " + b.spec + "])", either(around("[%%l %s]", a), around("[%%r %s]", b))}
}

// disguise writes a value of a type by way of some rune.
func (g generator) disguise(t typed, depth int) string {
	if depth <= 0 {
		return t.make(0)
	}
	value, other := func() string { return g.disguise(t, depth-1) }, g.anyType(1)
	switch g.IntN(8) {
	case 0:
		return fmt.Sprintf("=/(x=%s %s =/(y %s x))", t.spec, value(), other.make(depth-1))
	case 1:
		return fmt.Sprintf("?:(=(%d 1) %s %s)", g.IntN(2), value(), value())
	case 2:
		return fmt.Sprintf("(|=([a=%s b=%s] b) %s %s)", other.spec, t.spec, other.make(depth-1), value())
	case 3:
		return fmt.Sprintf("=/(u `(unit %s)`[~ %s] ?~(u %s u.u))", t.spec, value(), value())
	case 4:
		return fmt.Sprintf("=/(x=%s %s =.(x %s x))", t.spec, value(), value())
	case 5:
		return fmt.Sprintf("(|*([a=* b=*] b) %s %s)", other.make(0), value())
	case 6:
		return "*" + t.spec
	}
	return t.make(depth)
}

func TestWellTypedValuesFitTheirTypes(t *testing.T) {
	for seed := range uint64(10 * *seedsFlag) {
		g := generator{rand.New(rand.NewPCG(seed, 1))}
		wanted := g.anyType(3)
		// The mold crashes on a noun that is not of its type, and changes none that is.
		expression := fmt.Sprintf("=/  v=%s  %s  =(v ;;(%[1]s v))", wanted.spec, wanted.make(3))
		if got, result := outcome(t, builtinWorkspace, Selection{Expression: expression}); got != "%.y" {
			t.Fatalf("seed %d: %s\ngave %s (%v)", seed, expression, got, result.Error)
		}
	}
}

// FuzzCheck holds that any text gets a verdict and an evaluation without a fault of our own.
func FuzzCheck(f *testing.F) {
	for _, file := range readLanguageFiles(f) {
		for _, c := range file.cases {
			f.Add(c.body)
		}
	}
	f.Add(taskMolds + "|=  =act  ?-  -.act  %add  [id.task.act ;div(a \"b\"):\"c\"]  *  !>(act)  ==")
	w := workspaceWith("builtin")
	w.SetSettings(Settings{Kernel: "builtin", EvaluationTimeout: 50 * time.Millisecond})
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 2000 || strings.TrimSpace(text) == "" {
			return
		}
		defer bugs.Watch(func(bug bugs.Bug) { t.Errorf("internal: %s\n%s", bug.Cause, bug.Stack) })()
		found := diagnose(t, w, "fuzz", text+"\n")
		for offset := 0; offset < len(text); offset += 1 + len(text)/8 {
			if _, err := w.Snapshot().Hover(t.Context(), "fuzz", offset); err != nil {
				t.Fatal(err)
			}
		}
		for _, d := range found {
			if d.Code == "internal" || d.Message == "" || d.Start > d.End || d.End > len(text)+1 {
				t.Fatalf("bad diagnostic: %+v", d)
			}
		}
		if got, result := outcome(t, w, Selection{Expression: text + "\n"}); got == "!internal" {
			t.Fatal(result.Error)
		}
	})
}
