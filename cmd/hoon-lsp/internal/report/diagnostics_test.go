package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type texts map[string]string

func (t texts) Text(path string) (string, error) { return t[path], nil }

func render(files texts, d analysis.Diagnostic) string {
	var out strings.Builder
	printer := New(&out, &out)
	printer.Diagnostic(printer.Locate(files, "a.hoon", d))
	return out.String()
}

func TestCaretsLineUpUnderWideCharacters(t *testing.T) {
	const text = "::\n['界' \"milk\"]\n"
	start := strings.IndexByte(text, '"')
	got := render(texts{"a.hoon": text, "b.hoon": "\n\n title"}, analysis.Diagnostic{
		Range: analysis.Range{Start: start, End: start + 6}, Code: "nest-fail", Message: "not a cord", Help: "use 'milk'",
		Related: []analysis.Related{{Location: analysis.Location{Path: "b.hoon", Range: analysis.Range{Start: 3, End: 8}}, Message: "declared here"}},
	})
	want := `a.hoon:2:6: nest-fail: not a cord
    2 | ['界' "milk"]
      |       ^^^^^^
  b.hoon:3:2: declared here
  help: use 'milk'
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestLongLinesAreCutAndControlsDisarmed(t *testing.T) {
	padding := strings.Repeat("é", 5000)
	text := fmt.Sprintf("%s\x1bx%s", padding, padding)
	got := render(texts{"a.hoon": text}, analysis.Diagnostic{Range: analysis.Range{Start: 10001, End: 10002}, Code: "find"})
	if len(got) > 600 || strings.Contains(got, "\x1b") || !strings.HasPrefix(got, "a.hoon:1:5002: find:") {
		t.Errorf("got %q", got)
	}
}
