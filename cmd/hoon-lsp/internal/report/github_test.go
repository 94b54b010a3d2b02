package report

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

func TestAnnotationsKeepTextAsText(t *testing.T) {
	var log strings.Builder
	p := New(&log, &log)
	p.AnnotateForGitHub(filepath.Dir(p.base))
	p.Diagnostic(Diagnostic{
		Place:    Place{Path: "::a,line=9\n%.hoon", Line: 2, Column: 3, EndLine: 2, EndColumn: 5, marked: "##[error]x"},
		Code:     "find",
		Message:  "%0A\r\n::error::mine",
		Help:     "use %a",
		severity: analysis.SeverityWarning,
	})
	p.Diagnostic(Diagnostic{Place: Place{Path: "b.hoon", Line: 1, Column: 9, EndLine: 3, EndColumn: 2}, Code: "syntax", Message: "no"})
	p.Note("%s", "\u00a0::add-mask::x")

	var commands []string
	for line := range strings.Lines(log.String()) {
		if strings.HasPrefix(strings.TrimSpace(line), "::") || strings.Contains(line, "##[") {
			commands = append(commands, line)
		}
	}
	want := "::warning file=report/%3A%3Aa%2Cline=9%0A%25.hoon,line=2,endLine=2,col=3,endColumn=5,title=find" +
		"::%250A\ufffd%0A> ::error::mine%0Ahelp: use %25a\n" +
		"::error file=report/b.hoon,line=1,endLine=3,title=syntax::no\n"
	if got := strings.Join(commands, ""); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
