package report

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

var (
	messageEscapes  = strings.NewReplacer("%", "%25", "\n", "%0A")
	propertyEscapes = strings.NewReplacer("%", "%25", "\n", "%0A", ":", "%3A", ",", "%2C")

	// commandStart matches a line that GitHub's runner may obey. Every Hoon comment is one.
	commandStart = regexp.MustCompile(`(?m)^([\p{Z}\p{Cf}]*)::`)
)

// AnnotateForGitHub has each diagnostic followed by a workflow command, which GitHub Actions shows beside the code.
// Those name files from the root of the repository; "" stands for the current folder.
func (p *Printer) AnnotateForGitHub(repository string) {
	p.repository = cmp.Or(repository, p.base)
}

// withoutCommands keeps the runner from obeying text. It also looks for an older form, anywhere in a line.
func withoutCommands(text string) string {
	text = commandStart.ReplaceAllString(text, "$1> ::")
	return strings.ReplaceAll(text, "##[", "## [")
}

func (p *Printer) annotate(d Diagnostic) {
	level := "error"
	switch d.severity {
	case analysis.SeverityWarning:
		level = "warning"
	case analysis.SeverityInformation, analysis.SeverityHint:
		level = "notice"
	}
	place := fmt.Sprintf("file=%s,line=%d,endLine=%d", escapeProperty(p.pathInRepository(d.Path)), d.Line, d.EndLine)
	if d.Line == d.EndLine { // GitHub takes columns only within one line
		place += fmt.Sprintf(",col=%d,endColumn=%d", d.Column, d.EndColumn)
	}
	lines := []string{d.Message}
	for _, related := range d.Related {
		lines = append(lines, related.position()+": "+related.Message)
	}
	if d.Help != "" {
		lines = append(lines, "help: "+d.Help)
	}
	message := messageEscapes.Replace(withoutCommands(printable(strings.Join(lines, "\n"))))
	fmt.Fprintf(p.out, "::%s %s,title=%s::%s\n", level, place, escapeProperty(d.Code), message)
}

func escapeProperty(text string) string { return propertyEscapes.Replace(printable(text)) }

// pathInRepository takes a path as it is shown.
func (p *Printer) pathInRepository(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.base, path)
	}
	if relative, err := filepath.Rel(p.repository, path); err == nil && filepath.IsLocal(relative) {
		path = relative
	}
	return filepath.ToSlash(path)
}
