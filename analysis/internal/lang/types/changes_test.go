package types

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestChangedArms(t *testing.T) {
	const text = "=/  n  1\n=>\n|%\n++  a  1\n++  b  ^-(@ 2)\n++  c\n  |%\n  ++  d  3\n  --\n++  e  |*(x=* ^-(@ 4))\n--\n=>\n|@\n++  f  ^-(@ 5)\n--\n" +
		"|%\n+|  %one\n++  g  6\n++  h  7\n+|  %two\n++  i  8\n--\n"
	for _, c := range []struct {
		old, new, want string
		isRootTheSame  bool
	}{
		{"++  a  1", "++  a  'a'", "a", true},
		{"++  a  1", "++  a    1", "", true},
		{"++  a  1", "+$  a  @", "a", true},
		{"++  a  1\n", "", "a", true},
		{"++  a  1", "++  z  1", "a z", true},
		{"++  a  1", "++  a  1\n++  a  1", "a", true},
		{"++  a  1", "++  z  0\n++  a  1", "z", true},
		{"++  a  1\n++  b  ^-(@ 2)", "++  b  ^-(@ 2)\n++  a  1", "", true},
		{"^-(@ 2)", "^-(@ 9)", "", true},
		{"^-(@ 2)", "^-(* 2)", "b", true},
		{"++  d  3", "++  d  9", "c:d", true},
		{"  ++  d  3\n", "", "c c:d", true},
		{"  |%\n  ++  d  3\n  --", "  0", "c c:d", true},
		{"++  a  1", "++  a  |%  ++  y  1  --", "a a:y", true},
		{"^-(@ 4)", "^-(@ 9)", "e", true},
		{"^-(@ 5)", "^-(@ 9)", "f", true},
		{"++  h  7\n+|  %two", "+|  %two\n++  h  7", "h h", true},
		{"%two", "%three", "root", false},
		{"=/  n  1", "=/  n  2", "root", false},
	} {
		u, options := NewUniverse(dialect.Newest, Checking), parser.Options{}
		before, edited := parser.ParseFile("test", text, options), strings.Replace(text, c.old, c.new, 1)
		for _, after := range []*ast.File{parser.Reparse(before, edited, options), parser.ParseFile("test", edited, options)} {
			var got []string
			u.ChangedArms(before.Root, after.Root, func(arm *ast.Arm) {
				if arm.Path == "" {
					got = append(got, "root")
				} else {
					got = append(got, arm.Path)
				}
			})
			slices.Sort(got)
			if strings.Join(got, " ") != c.want || u.SameOwnCode(before.Root, after.Root) != c.isRootTheSame {
				t.Errorf("%q to %q: got %q, want %q", c.old, c.new, got, c.want)
			}
		}
	}
}

func TestOwnCodeIncludesWhatIsUnderACast(t *testing.T) {
	u := NewUniverse(dialect.Newest, Checking)
	if u.SameOwnCode(parseAs("test", "^-(@ 1)").Owner, parseAs("test", "^-(@ 2)").Owner) {
		t.Error("the two were taken for the same")
	}
}

func TestWhatASkeletonMentions(t *testing.T) {
	for text, want := range map[string]bool{
		"x": true, "y": false, "a.x.b": true, "[1 x]": true, "^+(x 1)": true, "^+(1 x)": false, "~&(x 1)": false, "*/x": true,
		"|*(a=* ^+(1 x))": true, "|$([a] _^+(1 x))": true, "=*(a ^+(1 x) 2)": true, "=*(a 2 ^+(1 x))": false, "|%  ++  a  x  --": false,
	} {
		if SkeletonMentions(parseAs("test", text), "x") != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestWhichArmsAreReadWhole(t *testing.T) {
	const core = "|%  ++  a  1  --"
	for text, want := range map[string]bool{
		core: false, "|@  ++  a  1  --": true, "|*  a=*  " + core: true, "|=  a=*  " + core: false, "|*(a=* 1)": false,
		"=*  b  " + core + "  1": true, "=*  b  1  " + core: false, "|$  [a]  $_  " + core: true,
	} {
		if IsReadWhole(parseAs("test", text)) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
