package parser

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func sample(t testing.TB) string {
	text, err := os.ReadFile("testdata/sample.hoon")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var snippets = []string{
	"", "", "", " ", "  ", "\n", "\n  ", "\n    ", "a", "A", "1", ".", "(", ")", "[", "]", "'", "\"", "'''", "{", ";", "::",
	"==", "--", "++  ", "+$  ", "+|  ", "+*  ", "\n++  new\n", "\n--\n", "|%\n", "|^  ", "=/  ", "?-  ", ":~  ", "!.  ", "$~  ",
	"\t", "\u00a0", "“", "/+  ",
}

func TestReparseEqualsParse(t *testing.T) {
	original := sample(t)
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		options := Options{Kelvin: 135 + random.IntN(4)}
		f := ParseFile("test", original, options)
		history := []string{original}
		for range 8 {
			text := f.Text
			for range []int{1, 1, 2, 3}[random.IntN(4)] {
				start := random.IntN(len(text))
				end := min(len(text), start+[]int{0, 0, 1, 2, 20}[random.IntN(5)])
				inserted := snippets[random.IntN(len(snippets))]
				if random.IntN(8) == 0 {
					inserted = text[max(0, start-random.IntN(300)):start]
				}
				text = text[:start] + inserted + text[end:]
			}
			if random.IntN(4) == 0 {
				text = history[random.IntN(len(history))]
			}
			history = append(history, text)
			f = Reparse(f, text, options)
			if problem := flaw(f); problem != "" {
				t.Fatalf("seed %d: %s in\n%s", seed, problem, text)
			}
			if dump(f) != dump(ParseFile("test", text, options)) {
				t.Fatalf("seed %d: the trees differ on going from\n%s\nto\n%s", seed, history[len(history)-2], text)
			}
		}
	}
}

func TestReparseReadsOnlyEnclosingArms(t *testing.T) {
	old := ParseFile("test", sample(t), Options{})
	if errors := old.Errors(); len(errors) > 0 {
		t.Fatalf("the sample has errors: %+v", errors)
	}
	for _, c := range []struct {
		from, to string
		options  Options
		want     string
	}{
		{"(dec count.i)", "(dec (dec count.i))", Options{}, " apply apply:less"},
		{"(dec count.i)", "(dec count.i", Options{}, " apply apply:less"},
		{"::  A pantry", "\n\n::", Options{}, ""},
		{"++  keep", "++  hold", Options{}, " apply apply:less apply:hold apply:hold:done"},
		{"", "", Options{Kelvin: 138}, strings.TrimSuffix(armPaths(old), " ")},
	} {
		var fresh []string
		Reparse(old, strings.Replace(old.Text, c.from, c.to, 1), c.options).Arms(func(arm *ast.Arm, _ int32) {
			if _, reused := old.Start(arm); !reused {
				fresh = append(fresh, arm.Path)
			}
		})
		if got := strings.Join(fresh, " "); got != c.want {
			t.Errorf("changing %q to %q reads [%s], want [%s]", c.from, c.to, got, c.want)
		}
	}
}

func TestReparseKeepsArmsBetweenEdits(t *testing.T) {
	const text = "|%\n++  a  1\n++  b\n  |^  c\n  ++  c  (add a 100.000)\n  --\n++  d  (add 2 2)\n++  e  (dec 300)\n++  f  (dec a)\n--\n"
	old := ParseFile("test", text, Options{})
	var fresh []string
	Reparse(old, strings.NewReplacer("++  a", "++  one", " a ", " one ", " a)", " one)").Replace(text), Options{}).Arms(func(arm *ast.Arm, _ int32) {
		if _, reused := old.Start(arm); !reused {
			fresh = append(fresh, arm.Path)
		}
	})
	if got, want := strings.Join(fresh, " "), " one b b:c f"; got != want {
		t.Errorf("a rename reads [%s], want [%s]", got, want)
	}
}

func TestEveryPrefix(t *testing.T) {
	text := sample(t)
	for end := range len(text) {
		if problem := flaw(ParseFile("test", text[:end], Options{})); problem != "" {
			t.Fatalf("%s in\n%s", problem, text[:end])
		}
	}
}

// FuzzParse checks that any text yields a sound tree, and that so does an edit to it, however it is reached.
func FuzzParse(f *testing.F) {
	f.Add(sample(f), uint16(700), uint8(2), "|%")
	f.Add("|%\n++  a  |^  (b 'c')\n  ++  b  ;p: {\"d\"}\n  --\n+$  e  ?(%f ~)\n--\n", uint16(12), uint8(0), " ")
	f.Fuzz(func(t *testing.T, text string, at uint16, remove uint8, insert string) {
		options := Options{Kelvin: 135 + int(remove)%4, Path: []string{"a"}}
		start := min(int(at), len(text))
		edited := text[:start] + insert + text[min(start+int(remove), len(text)):]
		old, fresh := ParseFile("test", text, options), ParseFile("test", edited, options)
		if problem := flaw(old) + flaw(fresh) + flaw(ParseExpression("test", text, options)); problem != "" {
			t.Error(problem)
		}
		if dump(Reparse(old, edited, options)) != dump(fresh) {
			t.Error("the trees differ")
		}
	})
}
