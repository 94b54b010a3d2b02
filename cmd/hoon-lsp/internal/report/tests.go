package report

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// Tests writes the results of a test run as they come, or keeps them for one JSON array.
type Tests struct {
	printer *Printer
	texts   Texts
	asJSON  bool
	entries []testEntry
}

// testEntry is an arm, or a file that did not build, as --json writes it.
type testEntry struct {
	Path        string       `json:"path"`
	Name        string       `json:"name,omitempty"`
	Outcome     string       `json:"outcome"`
	Code        string       `json:"code,omitempty"`
	Message     string       `json:"message"`
	Location    *Place       `json:"location,omitempty"`
	Frames      []Place      `json:"frames,omitempty"`
	Comparisons []comparison `json:"comparisons,omitempty"`
}

type comparison struct {
	Expected string `json:"expected"`
	Actual   string `json:"actual"`
}

// Tests starts the report of a test run.
func (p *Printer) Tests(texts Texts, asJSON bool) *Tests {
	return &Tests{printer: p, texts: texts, asJSON: asJSON, entries: []testEntry{}}
}

// Result reports the outcome of one arm, with the cause if it did not pass.
func (t *Tests) Result(path string, result analysis.TestReport) {
	p := t.printer
	entry := testEntry{Path: p.Path(path), Name: result.Name, Outcome: result.Outcome, Location: t.locate(result.Location)}
	var lines []string
	lines, entry.Frames = t.follow(result.Lines)
	entry.Message = strings.Join(lines, "\n")
	for _, values := range result.Comparisons {
		entry.Comparisons = append(entry.Comparisons, comparison(values))
	}
	if t.asJSON {
		t.entries = append(t.entries, entry)
		return
	}
	tone, label := red, strings.ToUpper(result.Outcome)
	if result.Outcome == "pass" {
		tone, label = green, "pass"
	}
	if result.Location != result.Arm && entry.Location != nil {
		lines[len(lines)-1] = entry.Location.position() + ": " + lines[len(lines)-1]
	}
	p.Line("%s%s %s: %s", p.paint(tone, label), strings.Repeat(" ", max(len("crash")-len(label), 0)), entry.Path, result.Name)
	for _, line := range lines {
		p.Line("      %s", indented(line, "      "))
	}
}

// Unbuilt reports why none of a file's tests ran.
func (t *Tests) Unbuilt(path string, failure *analysis.Failure) {
	if !t.asJSON {
		t.printer.Failure(path, failure)
		return
	}
	entry := testEntry{Path: t.printer.Path(path), Outcome: "error", Code: failure.Code, Message: failure.Message, Location: t.locate(failure.Location)}
	_, entry.Frames = t.follow(failure.Frames)
	t.entries = append(t.entries, entry)
}

// End writes what has been kept.
func (t *Tests) End() error {
	if !t.asJSON {
		return nil
	}
	return t.printer.writeJSON(t.entries)
}

// follow returns some lines with their paths counted from the current folder, and the places among them.
func (t *Tests) follow(frames []analysis.Frame) (lines []string, places []Place) {
	for _, frame := range frames {
		lines = append(lines, t.printer.frame(frame))
		if place := t.locate(frame.Location); place != nil {
			places = append(places, *place)
		}
	}
	return lines, places
}

func (t *Tests) locate(at analysis.Location) *Place {
	if at.Path == "" {
		return nil
	}
	text, err := t.texts.Text(at.Path)
	if err != nil {
		return nil
	}
	return new(t.printer.place(at.Path, text, at.Range))
}
