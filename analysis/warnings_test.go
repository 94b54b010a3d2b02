package analysis

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// layOutShip lays out testdata/ship.txtar, with more files in its desk, and returns a workspace on it and the desk.
func layOutShip(t testing.TB, files map[string]string) (*Workspace, string) {
	t.Helper()
	archive, err := os.ReadFile("testdata/ship.txtar")
	if err != nil {
		t.Fatal(err)
	}
	root := layOut(t, string(archive))
	desk := filepath.Join(root, "desk")
	writeFiles(t, desk, files)
	w := workspaceWith(filepath.Join(root, "base"))
	w.SetFolders(Folder{Path: root})
	return w, desk
}

// writeFiles writes files under a folder, and removes those whose text is "".
func writeFiles(t testing.TB, folder string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil && text == "" {
			err = os.Remove(path)
		} else if err == nil {
			err = os.WriteFile(path, []byte(text), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func agentWith(arms string) string {
	return "=>  |%\n+$  old  [%0 n=@ud]\n+$  new  [%1 n=@ud m=@ud]\n--\n=|  state=new\n|%\n++  on-poke  ~\n++  on-save  !>(state)\n" + arms + "\n--"
}

func TestWarnings(t *testing.T) {
	w, desk := layOutShip(t, nil)
	const app, lib, gen = "app/it.hoon", "lib/it.hoon", "gen/it.hoon"
	for _, c := range []struct{ name, file, text, want string }{
		{"a cage that fits", lib, "count+!>([1 ~zod])", ""},
		{"one that does not", lib, "count+!>('x')", "mark-mismatch count"},
		{"in tall form", lib, ":-  %count\n=/  a  1\n!>(a)", "mark-mismatch %count"},
		{"as arguments", lib, "(|=([* cage] ~) 1 %count !>(~))", "mark-mismatch %count"},
		{"with both halves named", lib, "=/  m  %count  =/  v  !>(1)  [m v]", "mark-mismatch m"},
		{"a vaguer type", lib, "|=(a=* [count+!>(a) count+!>([1 a])])", ""},
		{"an unknown mark", lib, "other+!>(1)", ""},
		{"a broken value", lib, "count+!>(nope)", "find nope"},
		{"turned off", lib, "count+!>(1)  :: hoon-lsp: ignore mark-mismatch", ""},
		{"another turned off", lib, "count+!>(1)  :: hoon-lsp: ignore scry-path", "mark-mismatch count"},

		{"unpacked under ?+", lib, "|=  [=mark =vase]  ?+  mark  ~  %count  !<(@t vase)  ==", "mark-mismatch @t"},
		{"under an equality", lib, "|=  =cage  ?.  =(%count p.cage)  ~  !<(@t q.cage)", "mark-mismatch @t"},
		{"in the other branch", lib, "|=  =cage  ?:  =(%count p.cage)  ~  !<(@t q.cage)", ""},
		{"unpacked rightly", lib, "|=  [m=mark v=vase]  ?>  ?=(%count m)  !<([@ud @p] v)", ""},
		{"another vase", lib, "|=  [=mark =vase]  ?>  ?=(%count mark)  =.  vase  !>('')  !<(@t vase)", ""},

		{"a fact", app, "[%give %fact ~ gone+!>(1)]", "mark-missing gone"},
		{"by way of a face", app, "=/  =cage  gone+!>(1)  [%give %fact ~ cage]", "mark-missing gone"},
		{"bound afterwards", app, "=;  =cage  [%give %fact ~ cage]  gone+!>(1)", "mark-missing gone"},
		{"by way of a helper", app, "|%\n++  tell  |=(=cage [%give %fact ~ cage])\n++  a  (tell gone+!>(1))\n--", "mark-missing gone"},
		{"a scry result", app, "``gone+!>(1)", "mark-missing gone"},
		{"for another care", app, "|=  =path  ?+  path  ~  [%u ~]  ``gone+!>(1)  ==", ""},
		{"a poke", app, "[%pass /a %agent [~zod %b] %poke gone+!>(1)]", ""},
		{"for Eyre", app, "[%give %fact ~ http-response-data+!>(~)]", ""},
		{"no cage", app, "[%give %fact ~ %wrapped %count !>([1 ~zod])]", ""},

		{"stale on-load", app, agentWith("++  on-load  |=(v=vase !<(old v))"), "state-mismatch old"},
		{"in a helper", app, agentWith("++  on-load  |=(v=vase (load v))\n++  load  |=(=vase !<(old vase))"), "state-mismatch old"},
		{"every version", app, agentWith("++  on-load  |=(v=vase !<($%(old new) v))"), ""},
		{"read by hand", app, agentWith("++  on-load  |=(v=vase ?:(=(0 q.v) !<(old v) ~))"), ""},

		{"no care", app, agentWith("++  on-peek  |=(=path ?+(path ~ [%all ~] ~, [%x %m ~] ~))"), "scry-path [%all ~]"},
		{"care taken off", app, agentWith("++  on-peek  |=(=path ?~(path ~ =/(path t.path ?+(path ~ [%all ~] ~))))"), ""},
		{"no care in a helper", app, agentWith("++  on-peek  peek\n++  peek  |=(=path ?+(path ~ [%all ~] ~))"), "scry-path [%all ~]"},
		{"no mark", lib, ".^(@ %gx /a/tally/b/total)", "scry-path total"},
		{"a mark", lib, ".^(@ %gx /a/tally/b/total/count)", ""},
		{"an agent that is not at hand", lib, ".^(@ %gx /a/other/b/total)", ""},
		{"a computed end", lib, "|=(p=path .^(@ %gx (weld p /(scot %p ~zod))))", "scry-path (scot %p ~zod)"},
		{"another care", lib, ".^(@ %gu /a/tally/b/total)", ""},

		{"a good generator", gen, ":-  %say\n|=  [[now=@da *] [n=@ud ~] all=?]\n[%noun n]", ""},
		{"a bare sample", gen, ":-  %say\n|=  n=@ud\n[%noun n]", "generator n=@ud"},
		{"no ~", gen, ":-  %say\n|=  [* n=@ud ~]\n[%noun n]", "generator [* n=@ud ~]"},
		{"a wrong event", gen, ":-  %ask\n|=  [@ ~ ~]\n[~ ~]", "generator [@ ~ ~]"},
		{"no mark on the product", gen, ":-  %say\n|=  *\n[1 2]", "generator [1 2]"},
		{"a naked generator", gen, "|=  n=@ud\nn", ""},

		{"a tag twice", lib, "$%([%a @] [%b @] [%a ^])", "duplicate-tag [%a ^]"},
		{"by name", lib, "|%\n+$  one  [%0 @]\n+$  two  [%0 ^]\n+$  any  $%(one two)\n--", "duplicate-tag two"},
		{"an override", lib, "|%\n+$  all  $%([%a @] [%b @])\n+$  any  $%([%a ^] all)\n--", ""},
		{"told apart later", lib, "$%([%a %x @] [%a %y @])", ""},

		{"no +grad", "mar/it.hoon", "|_  @\n++  grab  |%  ++  noun  @  --\n--", "bad-mark |_"},
		{"a hidden mold", "mar/it.hoon", "|_  =path\n++  grab  |%  ++  noun  path  --\n++  grad  %noun\n--", "bad-mark |_"},

		{"a bill", "desk.bill", ":~  %tally\n    %ghost\n    %tally\n    5\n==", "bill %tally; bill 5; bill %ghost"},
		{"a bill with no end", "desk.bill", "%tally", "bill %tally"},
		{"a kelvin", "sys.kelvin", "[%zuse 412]\n[%zuse '408']", "kelvin [%zuse '408']"},
		{"a docket", "desk.docket-0", "~[title+'a' info+'' color+0x1 version+[1 0 0] website+'' license+'' site+/a]", ""},
		{"its clauses", "desk.docket-0", "~[title+\"a\" colour+0x1]", `docket "a"; docket colour`},
		{"one that lacks some", "desk.docket-0", "~[site+/a]", "docket ~[site+/a]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(desk, c.file)
			defer w.CloseBuffer(path)
			text := c.text + "\n"
			found := diagnose(t, w, path, text)
			if got := strings.Join(summary(text, found), "; "); got != c.want {
				t.Errorf("got %q, want %q\n%v", got, c.want, found)
			}
		})
	}
}

func TestTheKernelsOwnAgentsNeedNoMarks(t *testing.T) {
	w, desk := layOutShip(t, nil)
	root := filepath.Dir(desk)
	path, text := filepath.Join(root, "base", "app", "it.hoon"), "[%give %fact ~ gone+!>(1)]\n"
	if got := summary(text, diagnose(t, w, path, text)); len(got) > 0 {
		t.Errorf("in a checkout: %q", got)
	}
	writeFiles(t, root, map[string]string{".urb/log": "x"})
	if got := summary(text, diagnose(t, w, path, text)); !slices.Equal(got, []string{"mark-missing gone"}) {
		t.Errorf("in a pier: %q", got)
	}
}

func TestWarningsFollowTheMark(t *testing.T) {
	w, desk := layOutShip(t, map[string]string{"sur/shape.hoon": "|%\n+$  it  @ud\n--\n"})
	path, text := filepath.Join(desk, "app", "it.hoon"), "[%give %fact ~ shape+!>(1)]\n"
	expect := func(want ...string) {
		t.Helper()
		if got := summary(text, diagnose(t, w, path, text)); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	expect("mark-missing shape")
	files, err := w.Snapshot().NewFiles(t.Context(), path, Range{0, len(text)})
	if err != nil || len(files) != 1 || files[0].Path != filepath.Join(desk, "mar", "shape.hoon") {
		t.Fatalf("got %v, %v", files, err)
	}
	if found := diagnose(t, w, files[0].Path, files[0].Text); len(found) > 0 {
		t.Errorf("the new mark has %v", found)
	}
	expect()
	w.SetBuffer(files[0].Path, "/-  shape\n"+strings.Replace(files[0].Text, "value=*", "value=it:shape", 1))
	expect()
	w.SetBuffer(filepath.Join(desk, "sur", "shape.hoon"), "|%\n+$  it  ^\n--\n")
	expect("mark-mismatch shape")
	writeFiles(t, desk, map[string]string{"../hoon.toml": `ignore = ["mark-mismatch"]`})
	w.DiskChanged()
	expect()
}

func TestWarningsAfterEditsAreThoseFromScratch(t *testing.T) {
	versions := [][]string{
		{"=|  state=[%0 @]\n|%", "=|  state=[%1 @]\n|%"},
		{"+$  pair  [@ud @p]", "+$  pair  @t", "+$  pair  inner"},
		{"+$  inner  [@ud @p]", "+$  inner  [%0 @]", ""},
		{"++  made  *pair", "++  made  ^-(pair *pair)", "++  made  'x'", "++  made  deep:door"},
		{"++  door  |_  a=@ud  ++  deep  [a ~zod]  --", "++  door  |_  a=@t  ++  deep  [a ~zod]  --", "++  door  |_  a=@ud  ++  deep  a  --"},
		{"++  send  count+!>(made)", "++  send  |^  go  ++  go  count+!>(made)  --", "++  send  =/  made  1  |^  go  ++  go  count+!>(made)  --"},
		{"++  on-poke  ~\n++  on-save  !>(state)", "++  on-poke  ~\n++  on-save  !>(made)"},
		{"++  on-load  |=(=vase !<(any vase))", "++  on-load  |=(=vase !<(pair vase))"},
		{"+$  any  $%([%0 @] inner)", "+$  any  $%([%0 @] [%1 @])"},
		{"--", "++  idle  1\n--"},
	}
	w, desk := layOutShip(t, nil)
	path, lines := filepath.Join(desk, "app", "it.hoon"), make([]string, len(versions))
	for i := range lines {
		lines[i] = versions[i][0]
	}
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for range 150 {
		i := random.IntN(len(lines))
		lines[i] = versions[i][random.IntN(len(versions[i]))]
		text := strings.Join(lines, "\n") + "\n"
		got, want := diagnose(t, w, path, text), diagnose(t, workspaceWith(filepath.Join(desk, "..", "base")), path, text)
		if !reflect.DeepEqual(summary(text, got), summary(text, want)) {
			t.Fatalf("%s\n got %v\nwant %v", text, got, want)
		}
		for _, d := range got {
			seen[d.Code] = true
		}
	}
	if !seen["mark-mismatch"] || !seen["state-mismatch"] || !seen["duplicate-tag"] {
		t.Errorf("the edits gave only %v", seen)
	}
}
