package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// tinyKernel has the layers of a real kernel and next to nothing in them.
const tinyKernel = `
-- base/sys.kelvin --
[%zuse 408]
-- base/sys/hoon.hoon --
=<  ride
=>  %135
|%
++  hoon-version  +
++  same  |*(a=* a)
++  unit  |$([item] $@(~ [~ u=item]))
++  list  |$([item] $@(~ [i=item t=(list item)]))
++  map  |$([k v] $@(~ [n=[p=k q=v] l=(map k v) r=(map k v)]))
++  ride  |=(a=@ a)
--
-- base/sys/arvo.hoon --
=>  ..ride
=>
|%
++  arvo  %234
++  part  1
+$  ship  @p
+$  desk  @tas
--
!!
-- base/sys/lull.hoon --
=>  ..part
|%
++  lull  %320
+$  mime  [p=(list @ta) q=[p=@ud q=@]]
++  clay
  |%
  ++  nave
    |$  [value change]
    $_  ^?
    |%
    ++  diff  |~([value value] *change)
    ++  form  *@tas
    ++  join  |~([change change] *(unit (unit change)))
    ++  mash  |~([[ship desk change] ship desk change] *(unit change))
    ++  pact  |~([value change] *value)
    ++  vale  |~(* *value)
    --
  --
--
-- base/sys/zuse.hoon --
=>  ..lull
|%
++  zuse  %408
++  from-zuse  'z'
--
-- base/mar/noun.hoon --
|_  any=*
++  grab  |%  ++  noun  *  --
++  grad
  |%
  ++  form  %noun
  ++  diff  |=(new=* new)
  ++  pact  |=(new=* new)
  ++  join  |=([a=* b=*] *(unit *))
  ++  mash  |=([a=* b=*] a)
  --
--
-- desk/sys.kelvin --
[%zuse 408]
-- desk/mar/note.hoon --
|_  text=@t
++  grab  |%  ++  noun  @t  ++  mime  |=(=^mime ` + "`@t`" + `q.q.mime)  --
++  grow  |%  ++  size  ` + "`@ux`text" + `  --
++  grad  %noun
--
-- desk/mar/raw.hoon --
|_  bytes=@
++  grab  |%  ++  noun  @  --
++  grad  %noun
--
-- desk/mar/bare.hoon --
|_  bytes=@
++  grab  |%  ++  noun  @  ++  mime  |=(=^mime q.q.mime)  --
--
-- desk/mar/adrift.hoon --
|_  bytes=@
++  grab  |%  ++  noun  @  ++  mime  |=(=^mime q.q.mime)  --
++  grad  %absent
--
-- desk/hello.bare --
-- desk/hello.adrift --
-- base/lent/a.hoon --
3
-- desk/hello.raw --
a
-- desk/lib/first.hoon --
|%  ++  who  %first  --
-- desk/lib/deep/second.hoon --
|%  ++  who  %second  --
-- desk/lib/broken.hoon --
|%  ++  fine  1  ++  bad  nope  --
-- desk/lib/via.hoon --
/+  broken
|%  ++  fine  fine:broken  --
-- desk/lib/ring.hoon --
/+  ring
1
-- desk/parts/a.hoon --
1
-- desk/parts/b.hoon --
2
-- desk/hello.note --
hi
`

func TestTypeOfALoneCoreHoldsItsCode(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	w := workspaceWith(filepath.Join(layOut(t, tinyKernel), "base"))
	if got, result := outcome(t, w, Selection{Expression: "!.  =([[%full ~] 1 7] +62:-:!;(** =>(~ |.(7))))"}); got != "%.y" {
		t.Errorf("got %s, %v", got, result.Error)
	}
}

func TestImports(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	root := layOut(t, tinyKernel)
	w, path := workspaceWith(filepath.Join(root, "base")), filepath.Join(root, "desk", "gen", "it.hoon")
	for _, c := range []struct {
		marked, value string
		errors        []string
	}{
		{"«[from-zuse part]»", "['z' 1]", nil},
		{"/+  *first, *deep-second\n«who»", "%second", nil},
		{"/+  one=first\n/=  two  /lib/deep/second\n«[who:one who:two]»", "[%first %second]", nil},
		{"/~  all  @ud  /parts\n«?~(all 0 q.n.all)»", "2", nil},
		{"/~  all  @t  /parts\n«0»", "0", []string{"import all  @t  /parts"}},
		{"/%  core  %note\n«(vale:core 97)»", "text='a'", nil},
		{"/$  convert  %note  %size\n«(convert 'a')»", "0x61", nil},
		{"/$  convert  %noun  %size\n«0»", "0", []string{"import convert  %noun  %size"}},
		{"/*  file  %note  /hello/note\n«file»", `text='hi\0a'`, nil},
		{"/*  file  %size  /hello/note\n«file»", "0xa.6968", nil},
		{"/*  file  %raw  /hello/raw\n«0»", "0", []string{"import file  %raw  /hello/raw"}},
		{"/*  file  %bare  /hello/bare\n«0»", "0", []string{"import file  %bare  /hello/bare"}},
		{"/*  file  %adrift  /hello/adrift\n«0»", "0", []string{"import file  %adrift  /hello/adrift"}},
		{"/~  all  @ud  /lent\n«?~(all %none %some)»", "%none", nil},
		{"/*  file  %hoon  /parts/a/hoon\n«file»", `'1\0a'`, nil},
		{"/*  file  %note  /absent/note\n«0»", "0", []string{"import file  %note  /absent/note"}},
		{"/+  via\n[«fine:via» `@t`[1 2]]", "1", []string{"import via", "nest-fail [1 2]"}},
		{"/+  broken\n«bad:broken»", "!find", []string{"import broken"}},
		{"/+  *absent\n[«what» `@t`[1 2]]", "!import", []string{"import *absent", "nest-fail [1 2]"}},
		{"/=  *  /common/absent\n[«0» what `@t`[1 2]]", "0", []string{"import *  /common/absent", "nest-fail [1 2]"}},
		{"/=  *  /lib/first\n[«0» who `@t`[1 2]]", "0", []string{"import *  /lib/first", "nest-fail [1 2]"}},
		{"/#  constants\n[«0» constants `@t`[1 2]]", "0", []string{"syntax /#", "nest-fail [1 2]"}},
		{"/+  ring\n«0»", "0", []string{"import ring"}},
	} {
		got, result := outcome(t, w, selectMarked(w, path, c.marked))
		text, _ := w.Snapshot().Text(path)
		found := diagnose(t, w, path, text)
		if errors := summary(text, found); got != c.value || !slices.Equal(errors, c.errors) {
			t.Errorf("%s\n got %s and %q, want %s and %q\n%v %v", c.marked, got, errors, c.value, c.errors, result.Error, found)
		}
	}

	found := diagnose(t, w, path, "/+  via\nfine:via\n")
	if cause := found[0].Related[0]; filepath.Base(cause.Path) != "broken.hoon" || cause.Start != len("|%  ++  fine  1  ++  bad  ") {
		t.Errorf("a broken import links to %v", cause)
	}
}

func TestKernelFilesHaveTheirOwnSubjects(t *testing.T) {
	root := layOut(t, tinyKernel)
	w := workspaceWith(filepath.Join(root, "base"))
	for name, want := range map[string][]string{"hoon": {"find same", "find part", "find lull"}, "arvo": {"find part", "find lull"}, "lull": {"find lull"}, "zuse": {}} {
		path := filepath.Join(root, "base", "sys", name+".hoon")
		text, _ := w.Snapshot().Text(path)
		text = "=+  [same part lull]\n" + text
		if got := summary(text, diagnose(t, w, path, text)); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
		w.CloseBuffer(path)
	}
}

func TestDialects(t *testing.T) {
	const narrowsThroughNot = "|=  a=(unit @)  ?:(!?=(~ a) u.a 0)\n"
	older := strings.NewReplacer("408", "411", "%135", "%138", "%234", "%237", "%320", "%323").Replace(tinyKernel)
	for archive, want := range map[string][]string{tinyKernel: {}, older: {"find-fork u"}} {
		root := layOut(t, archive)
		found := diagnose(t, workspaceWith(filepath.Join(root, "base")), filepath.Join(root, "desk", "lib", "it.hoon"), narrowsThroughNot)
		if got := summary(narrowsThroughNot, found); !slices.Equal(got, want) {
			t.Errorf("got %v, want %q", found, want)
		}
	}
}

func TestWithNoKernelUnknownNamesAreNotErrors(t *testing.T) {
	root := layOut(t, "-- sys.kelvin --\n[%zuse 408]\n-- app/it.hoon --\n")
	text := "/+  default-agent\n^-  agent:gall\n|_  =bowl:gall\n++  a  (scot %p our.bowl)\n++  b  (add 1 \"x\")\n--\n"
	found := diagnose(t, workspaceWith("builtin"), filepath.Join(root, "app", "it.hoon"), text)
	if got := summary(text, found); !slices.Equal(got, []string{"no-kernel", `nest-fail "x"`}) || found[0].Severity != SeverityInformation {
		t.Errorf("got %v", found)
	}
}

func TestDamagedKernelCacheIsRebuilt(t *testing.T) {
	home := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, home)
	}
	kernel := filepath.Join(layOut(t, tinyKernel), "base")
	evaluate := func() []byte {
		if got, result := outcome(t, workspaceWith(kernel), Selection{Expression: "[from-zuse *(unit @)]"}); got != "['z' ~]" {
			t.Fatalf("got %s (%v)", got, result.Error)
		}
		cache, _ := os.UserCacheDir()
		files, _ := filepath.Glob(filepath.Join(cache, "hoon-lsp", "*.kernel"))
		if len(files) != 1 {
			t.Fatalf("the cache holds %q", files)
		}
		data, _ := os.ReadFile(files[0])
		return data
	}
	good := evaluate()
	evaluate()
	cache, _ := os.UserCacheDir()
	files, _ := filepath.Glob(filepath.Join(cache, "hoon-lsp", "*.kernel"))
	for _, damaged := range [][]byte{nil, good[:len(good)/2], slices.Concat(good[:20], []byte{^good[20]}, good[21:])} {
		if err := os.WriteFile(files[0], damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		if rebuilt := evaluate(); len(rebuilt) != len(good) || slices.Equal(rebuilt, damaged) {
			t.Errorf("a damaged cache of %d bytes was not rebuilt", len(damaged))
		}
	}
}
