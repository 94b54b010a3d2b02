package analysis

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// errorsInDesk checks a text as a library of a desk that has no kernel, and lists its errors.
func errorsInDesk(t *testing.T, w *Workspace, root, text string) []string {
	t.Helper()
	found := diagnose(t, w, filepath.Join(root, "lib", "a.hoon"), text+"\n")
	var codes []string
	for _, d := range found {
		if strings.Contains(d.Message, "<unknown>") {
			t.Errorf("%s\n shows %s", text, d.Message)
		}
		if d.Severity == SeverityError {
			codes = append(codes, d.Code)
		}
	}
	return codes
}

func deskWithoutKernel(t *testing.T, zuse string) (*Workspace, string) {
	root := layOut(t, "-- sys.kelvin --\n[%zuse "+zuse+"]\n")
	w := workspaceWith("builtin")
	w.SetFolders(Folder{Path: root})
	return w, root
}

// Here json, gall, format and the import are unknown. Each text builds for some meaning of them, or for none.
func TestUnknownIsNeverWrong(t *testing.T) {
	w, root := deskWithoutKernel(t, "408")
	for text, want := range map[string]string{
		// Wet calls.
		"|=(m=(map @ json) (~(del by m) 1))":                    "",
		"|=(m=(map json @) ~(tap by m))":                        "",
		"|=(j=json (|*(a=* ?@(a +(a) -.a)) j))":                 "",
		"|=(j=json (|*(a=?(p=@ q=[@ @]) a) [j j]))":             "",
		"|=(m=(map @t json) (~(put by m) [1 2] ~))":             "nest-fail",
		"|=(j=json (|*([a=* b=*] ?@(a +(b) +(b))) j [1 2]))":    "nest-fail",
		"|=(j=json =+((|*(a=* ?@(a a =+($(a 1) [- -]))) j) -))": "",

		// Narrowing.
		"|=(x=$%([%a p=@] [json q=^]) ?>(?=(%a -.x) ^-([%a @] x)))":    "",
		"|=(x=$%([%a p=json] [%b q=^]) ?<(?=([%a ~] x) ^-([%b ^] x)))": "",
		"|=(x=[%a p=@] ?:(?=([json *] x) 1 2))":                        "",
		"|=(x=?([%a json] [%b k=?]) ?>(?=(%& k.x) ^-([%b *] x)))":      "",
		"|=(x=$%([%a p=json] [%b q=^]) ?>(?=(%b -.x) ^-(@ q.x)))":      "nest-fail",
		"|=(x=$%([%a p=json] [%b q=^]) ?-(-.x %b 1))":                  "mint-lost",
		"|=(x=(unit json) u.x)":                                        "find-fork",
		"=/(f |=(x=$%([%a p=@ q=@] [%b json] [%c ~]) x) (f %a 1 2))":   "",

		// Names.
		"=,(enjs:format (add 1 [2 3]))":               "",
		"=/(n 1 =,(gall -.n))":                        "",
		"|=(j=json =*(k p.j =.(k 1 j)))":              "",
		"|=(bowl:gall ?~(text 0 u.text))":             "",
		"=/(a 1 =/(a 2 =+(*json ^-(^ ^a))))":          "",
		"!@(json 1 !!)":                               "",
		"/+  *missing\n(add 1 [2 3])":                 "nest-fail",
		"/+  *missing\n=/(t=tank %nothing t)":         "",
		"/+  *missing\n(whatever 1)":                  "",
		"/+  missing\n(whatever 1)":                   "find",
		"/=  wrapper  /common/wrapper\n(add 1 [2 3])": "import nest-fail",
		"|=(count=@ (add 1 cuont))":                   "find",
		"(scan \"1\" dem)":                            "",

		// The built-in library's type of types is not a kernel's.
		"|=(t=type ?+(t 0 [%hold *] 1))": "",
		"|=(v=vase ^-(vase 1))":          "nest-fail",
	} {
		if got := strings.Join(errorsInDesk(t, w, root, text), " "); got != want {
			t.Errorf("%s\n got %q, want %q", text, got, want)
		}
	}
}

func TestTheStandInFollowsSysKelvin(t *testing.T) {
	const narrowsThroughNot, typo = "|=(u=(unit @) ?>(!?=(~ u) u.u))", "(brand-new 1)"
	for _, c := range []struct {
		zuse, text string
		want       []string
	}{
		{"408", narrowsThroughNot, nil},
		{"411", narrowsThroughNot, []string{"find-fork"}},
		{"408", typo, []string{"find"}},
		{"400", typo, nil},
	} {
		w, root := deskWithoutKernel(t, c.zuse)
		if got := errorsInDesk(t, w, root, c.text); !slices.Equal(got, c.want) {
			t.Errorf("zuse %s: %s gave %v, want %v", c.zuse, c.text, got, c.want)
		}
	}
}
