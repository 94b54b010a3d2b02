package analysis

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

var seedsFlag = flag.Int("seeds", 12, "how many random sequences the property tests try")

const ledgerDesk = `
-- sur/ledger.hoon --
|%
+$  entry  [id=@ud note=@t amount=@ud]
+$  book  (map @ud entry)
+$  action
  $%  [%add =entry]
      [%drop id=@ud]
      [%clear ~]
  ==
+$  keeper
  $_  ^?
  |%
  ++  size  *@ud
  ++  last  *(unit entry)
  --
--
-- lib/spare.hoon --
|%  ++  spare  0  --
-- lib/sums.hoon --
/-  *ledger
/+  spare
=/  floor  0
|%
++  total
  |=  entries=(list entry)
  ^-  @ud
  =/  id  1
  ?~  entries  floor
  (add amount.i.entries $(entries t.entries))
++  twice  |*(a=* [a a])
++  unit-size  1
++  two-sizes  [unit-size unit-size]
++  size-of  |*(a=keeper size:a)
++  first  |=(u=(unit entry) ?>(?=(^ u) u))
++  tools
  |%
  ++  size  unit-size
  ++  last  ~
  --
++  largest
  |=  entries=(list entry)
  (roll (turn entries |=(e=entry amount.e)) max)
--
-- app/ledger.hoon --
/-  *ledger
/+  sums
=|  =book
=*  state  -
|_  who=@p
+*  this  .
    count  ~(wyt by book)
++  apply
  |=  =action
  ^+  this
  ?-  -.action
    %add    this(book (~(put by book) id.entry.action entry.action))
    %drop   this(book (~(del by book) id.action))
    %clear  this(state *^book)
  ==
++  report
  ^-  [@ud @ud tape]
  =/  word  'sum'
  =/  book  book
  |^  [count (total:sums entries) (title word)]
  ++  entries  ~(val by book)
  ++  title
    |=  word=@t
    ^-  tape
    "{(trip word)} for {<who>}"
  --
++  bounds  (twice:sums (largest:sums ~(val by book)))
++  low  ^-(@ud -:bounds)
++  kept  ^-(keeper tools:sums)
++  own
  ^-  keeper
  |%
  ++  size  (size-of:sums tools:sums)
  ++  last  [~ u:(first:sums ~)]
  --
++  exposed
  =,  sums
  |%
  ++  wide  ^-([@ud @ud] two-sizes)
  ++  more  (add low size:kept)
  --
--
`

var editWords = []string{
	"", " ", "  ", "\n", "(", ")", "[", "==", "--", "++  ", "=/  x  1\n", "^-  @t\n", "?~  ", "'a'", "0x1", "~", "@t", "id", "book",
	"entry", "this", "nope", "%drop", "(list @)", "|*", "|=", "::", "^+", "count", "entries", "spare", "floor", "word", "-",
}

// randomEdit replaces a word or a few bytes.
func randomEdit(random *rand.Rand, text string) string {
	start := random.IntN(len(text))
	end := min(len(text), start+random.IntN(3))
	if random.IntN(2) == 0 {
		start = strings.LastIndexAny(text[:start], " \n([=") + 1
		end = start + max(0, strings.IndexAny(text[start:], " \n)]="))
	}
	return text[:start] + editWords[random.IntN(len(editWords))] + text[end:]
}

func TestIncrementalEqualsScratch(t *testing.T) {
	root := layOut(t, ledgerDesk)
	paths := []string{filepath.Join(root, "app", "ledger.hoon"), filepath.Join(root, "lib", "sums.hoon"), filepath.Join(root, "sur", "ledger.hoon")}
	edited := workspaceWith("builtin")
	edited.SetFolders(Folder{Path: root})
	var originals []string
	for _, path := range paths {
		text, _ := edited.Snapshot().Text(path)
		originals = append(originals, text)
		if len(diagnose(t, edited, path, text)) > 0 {
			t.Fatalf("%s is not clean: %v", path, diagnose(t, edited, path, text))
		}
	}
	for seed := range uint64(*seedsFlag) {
		random := rand.New(rand.NewPCG(seed, 0))
		texts := append([]string{}, originals...)
		for step := range 16 {
			i := max(0, random.IntN(4)-1)
			texts[i] = pick(random, editKinds)(random, texts[i])
			if random.IntN(3) == 0 {
				texts[i] = originals[i]
			}
			scratch := workspaceWith("builtin")
			scratch.SetFolders(Folder{Path: root})
			for i, path := range paths {
				edited.SetBuffer(path, texts[i])
				scratch.SetBuffer(path, texts[i])
			}
			// Some files miss a few edits, as closed ones do.
			for _, i := range random.Perm(len(paths))[:1+random.IntN(len(paths))] {
				path := paths[i]
				got, _ := edited.Snapshot().Diagnostics(t.Context(), path)
				want, _ := scratch.Snapshot().Diagnostics(t.Context(), path)
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, step %d, %s:\n got %v\nwant %v\n%s", seed, step, paths[i], got, want, strings.Join(texts, "\n"))
				}
				if got, want := colours(t, edited, path), colours(t, scratch, path); got != want {
					t.Fatalf("seed %d, step %d, tokens of %s:\n got %s\nwant %s\n%s", seed, step, path, got, want, strings.Join(texts, "\n"))
				}
			}
		}
	}
}

func TestEditingDoesNotPileUpMemory(t *testing.T) {
	w, text := workspaceWith("builtin"), manyArms(20)
	var sizes []int
	for i := range 600 {
		// A new field in the mold makes every type in the file anew.
		diagnose(t, w, "file", strings.Replace(text, "name=@t", fmt.Sprintf("name%d=@t", i), 1))
		plan, err := w.engine.Plan(t.Context(), w.Snapshot().view, "file")
		if err != nil {
			t.Fatal(err)
		}
		sizes = append(sizes, plan.NewChecker().Size())
	}
	if unbounded := sizes[0] + len(sizes)*(sizes[1]-sizes[0]); sizes[len(sizes)-1] > unbounded/2 {
		t.Errorf("the types grew from %d to %d, where keeping them all would give %d", sizes[0], sizes[len(sizes)-1], unbounded)
	}
}
