package tests

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/uri"
	"golang.org/x/tools/txtar"
)

var rewriteMarkers = flag.Bool("update", false, "write the server's answers into the marker files")

// A marker is a line of a file in an archive, which the server never sees:
//
//	@@ request `anchor` argument => answer
//
// The anchor is text of the nearest line above that is no marker. A ‸ in it is the cursor, which is otherwise at its
// start; two make a selection. The requests are in markerRequests.
var markerLine = regexp.MustCompile("^(@@ (\\S+)(?: `([^`]*)`)?(?: (.*?))??) =>(?: (.*))?\n$")

const markerCapabilities = `{"textDocument": {
	"diagnostic": {"tagSupport": {"valueSet": [1]}}, "hover": {"contentFormat": ["markdown"]},
	"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": true},
	"documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": []}},
	"completion": {"completionItemKind": {"valueSet": []}, "completionItem": {"snippetSupport": true,
		"labelDetailsSupport": true, "documentationFormat": ["markdown"], "insertTextModeSupport": {"valueSet": [1, 2]}}},
	"signatureHelp": {"signatureInformation": {"documentationFormat": ["markdown"], "activeParameterSupport": true,
		"parameterInformation": {"labelOffsetSupport": true}}}},
	"workspace": {"symbol": {"symbolKind": {"valueSet": []}}}}`

// marker is one question to the server.
type marker struct {
	*client
	texts          files
	file, argument string
	where          span
}

func TestMarkers(t *testing.T) {
	paths := must(filepath.Glob("testdata/markers/*.txtar"))
	if len(paths) == 0 {
		t.Fatal("there are no marker files")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive := must(txtar.ParseFile(path))
			texts := withoutMarkers(archive)
			c := start(t, texts, markerCapabilities)
			for i := range archive.Files {
				runMarkers(c, texts, &archive.Files[i])
			}
			if *rewriteMarkers {
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func withoutMarkers(archive *txtar.Archive) files {
	texts := files{}
	for _, file := range archive.Files {
		for line := range strings.Lines(string(file.Data)) {
			if !strings.HasPrefix(line, "@@") {
				texts[file.Name] += line
			}
		}
	}
	return texts
}

// runMarkers opens only a file that has markers, so that the others are known from the disk alone.
func runMarkers(c *client, texts files, file *txtar.File) {
	if string(file.Data) == texts[file.Name] {
		return
	}
	c.open(file.Name, texts[file.Name])
	defer c.notify("textDocument/didClose", c.about(file.Name))
	var updated, code string
	number := -1
	for line := range strings.Lines(string(file.Data)) {
		if !strings.HasPrefix(line, "@@") {
			updated = updated + line
			code = line
			number = number + 1
			continue
		}
		parts := markerLine.FindStringSubmatch(line)
		if parts == nil || markerRequests[parts[2]] == nil {
			c.Fatalf("%s: malformed marker %q", file.Name, line)
		}
		where, ok := anchor(code, number, parts[3])
		if !ok {
			c.Fatalf("%s: %q is not in %q", file.Name, parts[3], code)
		}
		got := strings.TrimSpace(strings.ReplaceAll(markerRequests[parts[2]](marker{c, texts, file.Name, parts[4], where}), "\n", "⏎"))
		if got != parts[5] && !*rewriteMarkers {
			c.Errorf("%s:%d: %s\n got: %s\nwant: %s", file.Name, number+1, parts[1], got, parts[5])
		}
		updated += strings.TrimSpace(parts[1]+" => "+got) + "\n"
	}
	file.Data = []byte(updated)
}

func anchor(line string, number int, marked string) (span, bool) {
	pieces := strings.Split(marked, "‸")
	at := strings.Index(line, strings.Join(pieces, ""))
	if at < 0 {
		return span{}, false
	}
	after := func(count int) position {
		return position{number, len(utf16.Encode([]rune(line[:at] + strings.Join(pieces[:count], ""))))}
	}
	return span{after(min(1, len(pieces)-1)), after(len(pieces) - 1)}, true
}

func offsetIn(text string, at position) int {
	lines := strings.SplitAfter(text, "\n")
	units := utf16.Encode([]rune(lines[at.Line]))
	return len(strings.Join(lines[:at.Line], "")) + len(string(utf16.Decode(units[:at.Character])))
}

func textIn(text string, where span) string {
	return text[offsetIn(text, where.Start):offsetIn(text, where.End)]
}

func (m marker) params(more object) object {
	params := m.about(m.file)
	params["position"] = m.where.Start
	for name, value := range more {
		params[name] = value
	}
	return params
}

func (m marker) request(method string, more object) string {
	return m.call("textDocument/"+method, m.params(more))
}

// nameOf returns the name in the archive of a file that the server speaks of, or "".
func (c *client) nameOf(address string) string {
	name, err := filepath.Rel(c.root, uri.URI(address).FsPath())
	if err != nil || strings.HasPrefix(name, "..") {
		return ""
	}
	return filepath.ToSlash(name)
}

type location struct {
	URI   string
	Range span
}

// describe writes a location as its text, line and column, and its file if that is another one.
func (m marker) describe(at location) string {
	name := m.nameOf(at.URI)
	if name == "" {
		return textIn(string(must(os.ReadFile(uri.URI(at.URI).FsPath()))), at.Range) + "@builtin"
	}
	place := fmt.Sprintf("%d:%d", at.Range.Start.Line+1, at.Range.Start.Character+1)
	if name != m.file {
		place = name + ":" + place
	}
	return textIn(m.texts[name], at.Range) + "@" + place
}

type textEdit struct {
	Range   span
	NewText string
}

type workspaceEdit struct{ Changes map[string][]textEdit }

func applyEdits(text string, edits []textEdit) string {
	edited := text
	slices.SortStableFunc(edits, func(a, b textEdit) int {
		return cmp.Compare(offsetIn(text, a.Range.Start), offsetIn(text, b.Range.Start))
	})
	for _, edit := range slices.Backward(edits) {
		edited = edited[:offsetIn(text, edit.Range.Start)] + edit.NewText + edited[offsetIn(text, edit.Range.End):]
	}
	return edited
}

// withEdit has the server hold the edited files while look runs, and returns their texts.
func (c *client) withEdit(texts files, open string, edit workspaceEdit, look func()) files {
	edited := files{}
	for address, edits := range edit.Changes {
		name := c.nameOf(address)
		edited[name] = applyEdits(texts[name], edits)
		c.open(name, edited[name])
	}
	look()
	for name := range edited {
		c.notify("textDocument/didClose", c.about(name))
		if name == open {
			c.open(name, texts[name])
		}
	}
	return edited
}

// outcome writes the lines that an edit makes new, or failing that those that it removes, and any errors after it.
func (m marker) outcome(edit workspaceEdit) string {
	var errors string
	edited := m.withEdit(m.texts, m.file, edit, func() { errors = errorCodes(m.pull(m.file)) })
	var parts []string
	for name, text := range edited {
		part := linesOnlyIn(text, m.texts[name])
		if part == "" {
			part = "removes " + linesOnlyIn(m.texts[name], text)
		}
		if name != m.file {
			part = name + ": " + part
		}
		parts = append(parts, part)
	}
	slices.Sort(parts)
	if errors != "" {
		parts = append(parts, "leaves "+errors)
	}
	return strings.Join(parts, " ¦ ")
}

func linesOnlyIn(text, other string) string {
	lines := strings.Split(text, "\n")
	for line := range strings.SplitSeq(other, "\n") {
		if i := slices.Index(lines, line); i >= 0 {
			lines = slices.Delete(lines, i, i+1)
		}
	}
	return strings.Join(lines, "\n")
}
