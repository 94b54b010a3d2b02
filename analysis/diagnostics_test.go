package analysis

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const taskMolds = "=>  |%\n+$  task  [id=@ud title=@t done=?]\n+$  act  $%([%add =task] [%del id=@ud] [%all ~])\n--\n"

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct {
		name, text string
		// want has the code and the underlined text of each diagnostic, and says what they must mention.
		want, says []string
	}{
		{"field", `=/  =task  [id=1 title="milk" done=|]  task`, []string{`nest-fail "milk"`},
			[]string{"`title` must be @t, but this is a tape", "`'milk'`", "`title` is declared here"}},
		{"two fields", "`task`['a' 0x1 &]", []string{"nest-fail 'a'", "nest-fail 0x1"}, nil},
		{"swapped fields", "`task`['a' 1 &]", []string{"nest-fail 'a'"}, []string{"wrong order for a task"}},
		{"short tuple", "`task`[1 'a']", []string{"nest-fail [1 'a']"}, []string{"`done`, a flag (?), is missing at the end"}},
		{"tag", "`act`[%dell 1]", []string{"nest-fail %dell"}, []string{"?(%add %all %del)"}},
		{"field of a case", "`(list act)`~[[%all ~] [%del 'x']]", []string{"nest-fail 'x'"}, []string{"`id` must be @ud"}},
		{"branch in a field", "`task`[1 ?:(=(1 2) 'a' 0x2) &]", []string{"nest-fail 0x2"}, nil},
		{"argument", `(add 1 "two")`, []string{`nest-fail "two"`}, []string{"`add` needs @ here"}},
		{"argument count", "(add 1)", []string{"nest-fail (add 1)"}, []string{"`add` takes 2 arguments, but is given 1"}},
		{"assignment", "=/  n  1  =.  n  'x'  n", []string{"nest-fail 'x'"}, []string{"`n` must be @ud"}},
		{"mold names", "|=  a=(list task)  ^-  (list act)  a", []string{"nest-fail a"}, []string{"(list act)"}},
		{"wet call", "=/  first  |*(l=(list) ?~(l !! i.l))  (first 5)", []string{"find 5"}, []string{"`first` needs a list here"}},
		{"narrowed assignment", "|=  l=(list @)  ?~  l  l  =.  l  t.l  l", []string{"nest-fail t.l"}, []string{"after the ?~ test, `l` is known to be a non-empty (list @)"}},
		{"narrowed argument", "|=  l=(list @)  ?~  l  0  (snag 0 l)", []string{"nest-fail l"}, []string{"`?:  =(~ l)`, which does not narrow"}},
		{"example for a mold", "|=  a=?  ^+  task  ?:(a *task *task)", []string{"nest-fail ^+  task  ?:(a *task *task)"}, []string{"use ^-"}},
		{"arms", "^-  $_  ^?  |%  ++  up  *@  ++  down  *@  --\n|%\n++  up  1\n++  dwon  2\n--", []string{"nest-fail |%"},
			[]string{"lacks `down`", "must not have `dwon`"}},
		{"one arm of a core that returns itself",
			"=>  |%  ++  app  $_  ^|  |_  @  ++  a  *_^|(..a)  ++  b  *_^|(..a)  ++  c  *@t  --  --\n^-  app\n|_  @\n++  a  ..a\n++  b  ..a\n++  c  0x1\n--",
			[]string{"nest-fail 0x1"}, nil},
		{"missing cases", "|=  =act  ?-  -.act  %add  1  ==", []string{"mint-lost ?-  -.act  %add  1  =="}, []string{"no case for %all or %del"}},
		{"dead branch", "|=  n=@  ?^  n  1  2", []string{"mint-vain 1"}, []string{"`n` is @ here, so it"}},
		{"dead default", "|=  a=?  ?+  a  0  %&  1  %|  2  ==", []string{"mint-vain 0"}, []string{"use ?- in place of ?+"}},
		{"near name", "|=  =task  titel.task", []string{"find titel"}, []string{"did you mean `title`?"}},
		{"hidden by a face", "|=  t=(unit task)  ?~  t  0  id.t", []string{"find id"}, []string{"write `id.u`"}},
		{"untested unit", "|=  t=(unit task)  u.t", []string{"find-fork u"}, []string{"test it first with ?~"}},
		{"shadowed gate", "|=  add=@ud  (add 1 2)", []string{"find.$ add"}, []string{"`add` is called as a gate, but it is @ud", "`^add`", "this `add` is the one"}},
		{"builder in a cast", "|=  a=(list @)  ^-  (map @)  a", []string{"find (map @)"}, []string{"`map` takes 2 arguments"}},
		{"independent mistakes in one arm", "=/  a  nope  =/  b  `@t`[1 2]  [(add a 'x' 1) (lent nada)]",
			[]string{"find nope", "nest-fail [1 2]", "find (add a 'x' 1)", "find nada"}, nil},
		{"a broken mold does not light up its users",
			"|%\n+$  bad  [a=nope b=@]\n++  f  |=(x=bad (add a.x b.x))\n++  g  `(list bad)`~[[1 2]]\n++  h  (turn g f)\n--", []string{"find nope"}, nil},
		{"a broken test does not light up its branches", "|=  list=(list @)  ?~  lisst  0  i.list", []string{"find lisst"}, nil},
		{"a broken wet gate does not light up its callers", "|%\n++  w  |*(a=* nope)\n++  x  (w 1)\n++  y  (w 'a')\n--", []string{"find nope"}, nil},
		{"a broken alias is reported once", "=*  a  nope  [a a a]", []string{"find nope"}, nil},
		{"past a syntax error", "|%\n++  a  (add 1  2)\n++  b  (add a \"x\")\n--", []string{"syntax", `nest-fail "x"`}, nil},
		{"a spent budget leaves the other arms", "|%\n++  a  =*(n +(n) n)\n++  b  nope\n--", []string{"limit n", "find nope"}, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := taskMolds + c.text + "\n"
			found := diagnose(t, workspaceWith("builtin"), "file", text)
			var words strings.Builder
			for _, d := range found {
				words.WriteString(d.Message + "\n" + d.Help + "\n")
				for _, related := range d.Related {
					words.WriteString(related.Message + "\n")
				}
			}
			if got := summary(text, found); !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q\n%s", got, c.want, &words)
			}
			for _, phrase := range c.says {
				if !strings.Contains(words.String(), phrase) {
					t.Errorf("nothing says %q in:\n%s", phrase, &words)
				}
			}
		})
	}
}

// Each section of the page is headed by codes, and holds an example of each followed by its message.
func TestDocumentedExamples(t *testing.T) {
	page, err := os.ReadFile("../docs/diagnostics.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```hoon\n(.*?)```\n\n> ([^:]+): ([^\n]*)").FindAllStringSubmatch(string(page), -1)
	if len(examples) != strings.Count(string(page), "```hoon") {
		t.Errorf("only %d examples are followed by their diagnostic", len(examples))
	}
	for _, example := range examples {
		found := diagnose(t, workspaceWith("builtin"), "file", example[1])
		if len(found) != 1 || found[0].Code != example[2] || found[0].Message != example[3] {
			t.Errorf("%s\n got %v\nwant %s: %s", example[1], found, example[2], example[3])
		}
	}
}
