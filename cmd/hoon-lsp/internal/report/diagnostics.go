package report

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// excerptMargin is how many bytes of a very long line are shown on each side of where a diagnostic starts.
const excerptMargin = 160

// Texts gives the text in which a file's ranges count.
type Texts interface {
	Text(path string) (string, error)
}

// Place is a range of a file. Lines and columns count from 1, columns in characters; the end is exclusive.
type Place struct {
	Path      string `json:"path"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`

	// before, marked and after make up the line on which the range starts.
	before, marked, after string
}

// Diagnostic is a diagnostic as it is shown, and as --json writes it.
type Diagnostic struct {
	Place
	Severity string    `json:"severity"`
	Code     string    `json:"code"`
	Message  string    `json:"message"`
	Help     string    `json:"help,omitempty"`
	Related  []Related `json:"related,omitempty"`
	Fixes    []Fix     `json:"fixes,omitempty"`

	severity analysis.Severity
}

// Related is another place that explains a diagnostic.
type Related struct {
	Place
	Message string `json:"message"`
}

// Fix is a set of edits that removes a diagnostic. Their places all count in the text as it is before any is made.
type Fix struct {
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// Edit replaces the text at a place.
type Edit struct {
	Place
	Text string `json:"text"`
}

// Locate turns a diagnostic's offsets into lines and columns.
func (p *Printer) Locate(texts Texts, path string, d analysis.Diagnostic) Diagnostic {
	text, _ := texts.Text(path) // it has just been checked, so it can be read
	located := Diagnostic{
		Place: p.place(path, text, d.Range), Severity: d.Severity.String(), severity: d.Severity,
		Code: d.Code, Message: d.Message, Help: d.Help,
	}
	for _, related := range d.Related {
		if text, err := texts.Text(related.Path); err == nil {
			located.Related = append(located.Related, Related{p.place(related.Path, text, related.Range), related.Message})
		}
	}
	for _, fix := range d.Fixes {
		edits := make([]Edit, len(fix.Edits))
		for i, edit := range fix.Edits {
			edits[i] = Edit{p.place(path, text, edit.Range), edit.Text}
		}
		located.Fixes = append(located.Fixes, Fix{fix.Title, edits})
	}
	return located
}

func (p *Printer) place(path, text string, span analysis.Range) Place {
	start := min(max(span.Start, 0), len(text))
	end := min(max(span.End, start), len(text))
	lineBefore := func(offset int) string { return text[strings.LastIndexByte(text[:offset], '\n')+1 : offset] }
	place := Place{Path: p.Path(path), Line: 1 + strings.Count(text[:start], "\n"), before: lineBefore(start)}
	place.Column = 1 + utf8.RuneCountInString(place.before)
	place.EndLine = place.Line + strings.Count(text[start:end], "\n")
	place.EndColumn = 1 + utf8.RuneCountInString(lineBefore(end))
	rest, _, _ := strings.Cut(text[start:], "\n")
	split := min(end-start, len(rest))
	place.marked, place.after = rest[:split], rest[split:]
	return place
}

// Diagnostic writes a diagnostic with its source line and a row of carets.
func (p *Printer) Diagnostic(d Diagnostic) {
	tone, label := red, d.Code
	switch d.severity {
	case analysis.SeverityWarning:
		tone, label = yellow, label+": warning"
	case analysis.SeverityInformation, analysis.SeverityHint:
		tone, label = blue, label+": note"
	}
	p.Line("%s %s %s", p.paint(bold, d.position()+":"), p.paint(tone, label+":"), indented(d.Message, "  "))
	isAboutWholeFile := d.EndLine == 1 && d.EndColumn == 1
	if !isAboutWholeFile {
		before, marked, after := d.excerpt()
		gutter := fmt.Sprintf("%5d", d.Line)
		p.Line("%s %s", p.paint(faint, gutter+" |"), before+marked+after)
		p.Line("%s %s%s", p.paint(faint, strings.Repeat(" ", len(gutter))+" |"),
			strings.Repeat(" ", uniseg.StringWidth(before)), p.paint(tone, strings.Repeat("^", max(uniseg.StringWidth(marked), 1))))
	}
	const mostRelated = 4
	for _, related := range d.Related[:min(len(d.Related), mostRelated)] {
		p.Line("  %s: %s", related.position(), indented(related.Message, "    "))
	}
	if extra := len(d.Related) - mostRelated; extra > 0 {
		p.Line("  and %d more, which --json lists", extra)
	}
	if d.Help != "" {
		p.Line("  %s %s", p.paint(green, "help:"), indented(d.Help, "    "))
	}
	if p.repository != "" {
		p.annotate(d)
	}
}

func (p Place) position() string { return fmt.Sprintf("%s:%d:%d", printable(p.Path), p.Line, p.Column) }

func (p Place) excerpt() (before, marked, after string) {
	before = p.before
	marked = p.marked
	after = p.after
	if len(before) > excerptMargin {
		before = "…" + strings.ToValidUTF8(before[len(before)-excerptMargin:], "")
	}
	if len(marked) > excerptMargin {
		marked, after = strings.ToValidUTF8(marked[:excerptMargin], ""), "…"
	} else if len(after) > excerptMargin {
		after = strings.ToValidUTF8(after[:excerptMargin], "") + "…"
	}
	return printable(before), printable(marked), printable(after)
}

// JSON writes diagnostics as one array.
func (p *Printer) JSON(diagnostics []Diagnostic) error {
	return p.writeJSON(append([]Diagnostic{}, diagnostics...))
}

func (p *Printer) writeJSON(value any) error {
	p.EndProgress()
	encoder := json.NewEncoder(p.out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
