package config

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

const example = `kernel = "408"  # why
paths = ["vendor/landscape"]
exclude = ["desk/old/**", "./scratch/", "**/*-draft.hoon"]
ignore = ['duplicate-tag']

[[subject]]
files = ["desk/plugins/*.hoon"]
imports = """
/+  tools
"""

[[subject]]
files = ["desk/{plugins,more}"]
imports = "/-  shapes"
`

func TestEveryKey(t *testing.T) {
	f := Parse(example)
	if f.Kernel != "408" || !slices.Equal(f.Paths, []string{"vendor/landscape"}) || f.Ignore[0] != "duplicate-tag" || f.Problems != nil {
		t.Errorf("got %+v", f)
	}
	for name, want := range map[string]bool{
		"desk/old/a/b.hoon": true, "desk/old": true, "scratch/a.hoon": true, "a-draft.hoon": true, "desk/older/a.hoon": false, "": false,
	} {
		if f.Excludes(name) != want {
			t.Errorf("%s: want excluded to be %v", name, want)
		}
	}
	for name, want := range map[string][]string{
		"desk/plugins/a.hoon": {"/+  tools", "/-  shapes"}, "desk/plugins/deep/a.hoon": {"/-  shapes"}, "desk/a.hoon": nil,
	} {
		if got := f.Imports(name); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if got := Parse(`subject = [{files = ["*"], imports = "/+  a"}]` + "\nkernel = 'k'"); got.Kernel != "k" || got.Imports("x") == nil {
		t.Errorf("got %+v", got)
	}
}

func TestProblemsAreOnTheirLines(t *testing.T) {
	for text, want := range map[string]string{
		"\n«kernal» = 'a'":                          "unknown key `kernal`; did you mean `kernel`?",
		"«kernel» = 408":                            "must be a string",
		"«paths» = 'a'":                             "must be a list of strings",
		"«exclude» = ['a', 1]":                      "must be a list of strings",
		"exclude = ['a', «'[b'»]":                   "malformed",
		"exclude = [«'../b'»]":                      "leaves the folder",
		"exclude = [«'**/**/**/**/**'»]":            "past the limit",
		"ignore = []\n«ignore» = []":                "set twice",
		"«a.b» = 1":                                 "unknown key `a.b`",
		"[«subject»]\nfiles = 1":                    "[[subject]]",
		"[«lint»]\nlevel = 1":                       "unknown key `lint`",
		"[«paths»]":                                 "must not be a table",
		"[[«subject»]]\nfiles = []":                 "has no `imports`",
		"[[subject]]\nfiles = []\n«kernel» = 'a'":   "move it above",
		"kernel = 'a'\npaths = «?»":                 "not valid TOML",
		"«»" + strings.Repeat("# padding\n", 10000): "past the limit",
	} {
		start := strings.Index(text, "«")
		end := strings.Index(text, "»") - len("«")
		got := Parse(strings.NewReplacer("«", "", "»", "").Replace(text)).Problems
		if len(got) != 1 || got[0].Span != (Span{start, end}) || !strings.Contains(got[0].Message+"; "+got[0].Help, want) {
			t.Errorf("%.60q: got %+v, want %q", text, got, want)
		}
	}
}

func TestWhatIsSoundStillApplies(t *testing.T) {
	if f := Parse("paths = 1\nkernel = 'k'\nexclude = ["); f.Kernel != "k" || !f.IsCutShort || len(f.Problems) != 2 {
		t.Errorf("got %+v", f)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(example, "desk/plugins/a.hoon")
	f.Add(`subject = [{files = ["**/{a,b}/[c-d]*"], imports = 1}]`+"\n[a.'b']\nc = 1979-05-27", "a/b/c")
	f.Fuzz(func(t *testing.T, text, name string) {
		file := Parse(text)
		for _, problem := range file.Problems {
			if problem.Start < 0 || problem.Start > problem.End || problem.End > len(text) || problem.Message == "" {
				t.Errorf("got %+v", problem)
			}
		}
		if file.IsCutShort && file.Problems == nil || !reflect.DeepEqual(file, Parse(text)) {
			t.Errorf("got %+v", file)
		}
		name = name[:min(len(name), 255)]
		file.Excludes(name)
		file.Imports(name)
	})
}
