package tests

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func exampleFiles(t *testing.T) files {
	found, folder := files{}, os.DirFS("../examples")
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".hoon") {
			found[name] = string(must(fs.ReadFile(folder, name)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func positionIn(text string, offset int) position {
	start := strings.LastIndexByte(text[:offset], '\n') + 1
	return position{strings.Count(text[:offset], "\n"), len([]rune(text[start:offset]))}
}

var hoonName = regexp.MustCompile(`[a-z][a-z0-9-]*`)

// tryRename renames a random word of a file, and reports false if the server refuses.
func (c *client) tryRename(random *rand.Rand, name, text, newName string) (workspaceEdit, bool) {
	words := hoonName.FindAllStringIndex(text, -1)
	params := c.about(name)
	params["position"], params["newName"] = positionIn(text, words[random.IntN(len(words))][0]), newName
	answer := c.answer(c.ask("textDocument/rename", params))
	if answer.Error != nil {
		if answer.Error.Code != -32803 {
			c.Errorf("rename failed: %v", *answer.Error)
		}
		return workspaceEdit{}, false
	}
	edit := decode[workspaceEdit](string(answer.Result))
	return edit, len(edit.Changes) > 0
}

func TestRenameLeavesDiagnosticsUnchanged(t *testing.T) {
	texts := exampleFiles(t)
	texts["gen/faulty.hoon"] = "/-  *ledger\n|=  [=book who=ship]\n=/  idle  1\n^-  entry\n[%mint who book]\n"
	c := start(t, texts, markerCapabilities)
	names := slices.Sorted(maps.Keys(texts))
	faults := func() (all string) {
		for _, name := range names {
			for _, d := range c.pull(name) {
				if d.Severity < 4 {
					all += fmt.Sprintln(name, d.Range.Start.Line, d.Code)
				}
			}
		}
		return all
	}
	before, renamed := faults(), 0
	wantContains(t, before, "nest-fail")
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		name := names[random.IntN(len(names))]
		newName := []string{"fresh", "fresh", "book", "who", "add", "entry"}[random.IntN(6)]
		if edit, ok := c.tryRename(random, name, texts[name], newName); ok {
			renamed++
			c.withEdit(texts, "", edit, func() {
				if after := faults(); after != before {
					t.Errorf("after %v:\n%s\nbut before:\n%s", edit, after, before)
				}
			})
		}
	}
	if renamed < 30 {
		t.Errorf("only %d renames were accepted", renamed)
	}
}

// shadowingProgram binds a few names over and over, each to its own number, and ends in all that it can reach.
func shadowingProgram(random *rand.Rand) string {
	var text strings.Builder
	text.WriteString("=>  |%  +$  a  @ud  +$  b  @ux  --\n")
	bound := map[string]int{}
	for i := range 2 + random.IntN(5) {
		name := string("abc"[random.IntN(3)])
		forms := []string{"=/  %s  %d\n", "=+  %s=%d\n", "=/  %s=@  %d\n", "=>  |%%  ++  %s  %d  --\n"}
		if name == "a" && bound[name] == 0 {
			forms = append(forms, "=/  =%s  %d\n")
		}
		fmt.Fprintf(&text, forms[random.IntN(len(forms))], name, i)
		bound[name]++
	}
	text.WriteString(":*  ~")
	for _, name := range slices.Sorted(maps.Keys(bound)) {
		for skip := range bound[name] {
			if random.IntN(3) > 0 {
				text.WriteString("  " + strings.Repeat("^", skip) + name)
			}
		}
	}
	return text.String() + "\n==\n"
}

func TestRenameLeavesValuesUnchanged(t *testing.T) {
	const name = "program.hoon"
	c := start(t, files{}, markerCapabilities)
	random, renamed := rand.New(rand.NewPCG(3, 4)), 0
	for range 200 {
		text := shadowingProgram(random)
		c.open(name, text)
		value := func() string {
			argument := c.about(name)
			argument["range"] = between(0, 0, 99, 0)
			return decode[struct{ Value string }](c.execute("hoon.evaluate", argument)).Value
		}
		before := value()
		if before == "" {
			t.Fatalf("no value for\n%s", text)
		}
		newName := string("abcd"[random.IntN(4)])
		edit, ok := c.tryRename(random, name, text, newName)
		if !ok {
			continue
		}
		renamed++
		var after string
		if edited := c.withEdit(files{name: text}, name, edit, func() { after = value() }); after != before {
			t.Errorf("%s\ngives %s, but\n%s\ngives %s", text, before, edited[name], after)
		}
	}
	if renamed < 50 {
		t.Errorf("only %d renames were accepted", renamed)
	}
}
