package format

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func formatted(t testing.TB, text string) string {
	t.Helper()
	result, err := Lines(text, 0, len(text))
	if err != nil {
		t.Fatalf("%v:\n%s", err, text)
	}
	return Apply(text, result.Edits)
}

// examples returns the files of an archive in testdata. A · stands for a space that ends a line.
func examples(t testing.TB, name string) []txtar.File {
	archive, err := txtar.ParseFile("testdata/" + name + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	for i, file := range archive.Files {
		archive.Files[i].Data = []byte(strings.ReplaceAll(string(file.Data), "·", " "))
	}
	return archive.Files
}

func wantText(t *testing.T, name, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
	}
}

func reindented(text string, indent func(written int) int) string {
	var result strings.Builder
	for line := range strings.Lines(text) {
		result.WriteString(spaces(indent(indentOf(line))) + strings.TrimLeft(line, " "))
	}
	return result.String()
}

func TestUsualLayoutIsRestored(t *testing.T) {
	for _, file := range examples(t, "usual") {
		text := string(file.Data)
		wantText(t, file.Name, formatted(t, text), text)
		wantText(t, file.Name+", flat", formatted(t, reindented(text, func(int) int { return 0 })), text)
		wantText(t, file.Name+", shifted", formatted(t, reindented(text, func(n int) int { return n + 6 })), text)
	}
}

func TestOtherCommonLayoutsAreKept(t *testing.T) {
	for _, file := range examples(t, "kept") {
		wantText(t, file.Name, formatted(t, string(file.Data)), string(file.Data))
	}
}

func TestMending(t *testing.T) {
	for _, file := range examples(t, "mended") {
		before, after, _ := strings.Cut(string(file.Data), "→\n")
		wantText(t, file.Name, formatted(t, before), after)
		wantText(t, file.Name+", again", formatted(t, after), after)
	}
}

func TestEndOfFile(t *testing.T) {
	for before, after := range map[string]string{"1": "1\n", "1  \n\n \n": "1\n", "1\n::  end": "1\n::  end\n", "": "", "|%\n++  a\n\t1\n--\n": "|%\n++  a\n  1\n--\n"} {
		wantText(t, fmt.Sprintf("%q", before), formatted(t, before), after)
	}
}

func TestARangeIsPlacedByTheLinesAroundIt(t *testing.T) {
	const text = "|%\n++  a\n      ?:  &\n1 \n2 \n--"
	start := strings.Index(text, "1 \n")
	result, err := Lines(text, start, start+len("1 \n"))
	if err != nil {
		t.Fatal(err)
	}
	wantText(t, "one line", Apply(text, result.Edits), "|%\n++  a\n      ?:  &\n        1\n2 \n--")
}

func TestAChangedTreeIsNoticed(t *testing.T) {
	before, _ := parse("|%\n++  a  1\n++  b\n  '''\n  x\n  '''\n--\n")
	after, _ := parse("|%\n++  a\n  1\n++  b\n  '''\n    x\n  '''\n--\n")
	if changed := changedArms(before.Root, after.Root); len(changed) != 1 || changed[0].Name != "b" {
		t.Errorf("got %v", changed)
	}
}

// checkSafe holds what is promised for any text at all.
func checkSafe(t *testing.T, text string) {
	result, err := Lines(text, 0, len(text))
	if err != nil {
		return
	}
	tidy := Apply(text, result.Edits)
	if strings.Join(strings.Fields(tidy), " ") != strings.Join(strings.Fields(text), " ") {
		t.Fatalf("more than white space changed in %q: %q", text, tidy)
	}
	if strings.Count(strings.TrimSpace(tidy), "\n") != strings.Count(strings.TrimSpace(text), "\n") {
		t.Fatalf("line breaks changed in %q: %q", text, tidy)
	}
	if again := formatted(t, tidy); again != tidy && len(result.Skipped) == 0 {
		t.Fatalf("a second pass changed %q from %q to %q", text, tidy, again)
	}
}

func TestAnyIndentationSettlesInOnePass(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, file := range append(examples(t, "usual"), examples(t, "kept")...) {
		for range 20 {
			checkSafe(t, reindented(string(file.Data), func(n int) int { return n + 2*random.IntN(3) - 2 }))
		}
	}
}

func FuzzFormat(f *testing.F) {
	for _, name := range []string{"usual", "kept", "mended"} {
		for _, file := range examples(f, name) {
			f.Add(strings.ReplaceAll(string(file.Data), "→\n", ""), uint16(len(file.Data)/2))
		}
	}
	f.Fuzz(func(t *testing.T, text string, cursor uint16) {
		checkSafe(t, text)
		offset := min(int(cursor), len(text))
		for _, character := range []string{"\n", "="} {
			Apply(text, Typed(text, offset, character))
		}
		if result, err := Lines(text, offset/2, offset); err == nil {
			Apply(text, result.Edits)
		}
	})
}

// BenchmarkFormat mends a file of 15,000 lines, each of which is out of place.
func BenchmarkFormat(b *testing.B) {
	text := "|%\n" + strings.Repeat("++  arm\n|=  n=@ud\n?:  =(0 n)\n~\n[n $(n (dec n))]\n", 3000) + "--\n"
	for b.Loop() {
		formatted(b, text)
	}
}
