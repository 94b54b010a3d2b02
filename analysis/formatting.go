package analysis

import (
	"errors"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/format"
)

// Formatting is what the formatter would do to a file. It needs no kernel and no imports.
type Formatting struct {
	// Edits are in order, and Text is the file's text after them.
	Edits []Edit
	Text  string
	// Skipped holds the syntax errors. The arms that have them are left alone.
	Skipped []Diagnostic
}

// Format mends the indentation of the lines that a range touches.
func (s *Snapshot) Format(path string, lines Range) (*Formatting, error) {
	source, err := s.view.Read(path)
	if err != nil {
		return nil, err
	}
	if source.Unusable {
		return nil, errors.New(source.Problems[0].Message)
	}
	if s.view.IsOpenTextLink(path) {
		return &Formatting{Text: source.Text}, nil // a last newline would make it a link no more
	}
	size := len(source.Text)
	result, err := format.Lines(source.Text, min(max(lines.Start, 0), size), min(max(lines.End, 0), size))
	if err != nil {
		return nil, err
	}
	formatting := &Formatting{Edits: whiteSpaceEdits(path, result.Edits), Text: format.Apply(source.Text, result.Edits)}
	for _, fault := range result.Skipped {
		skipped := Diagnostic{Range: rangeOf(fault.Span), Severity: SeverityError, Code: codes.Syntax, Message: fault.Message}
		if fault.Limit {
			skipped.Code = CodeLimit
		}
		formatting.Skipped = append(formatting.Skipped, skipped)
	}
	return formatting, nil
}

// FormatTriggers lists the characters for which FormatTyped may have edits. The first is the line feed.
func FormatTriggers() []string { return format.Triggers() }

// FormatTyped returns the edits that follow from a character just typed before an offset: a new line goes to where
// the next child belongs, and a closer under its opener.
func (s *Snapshot) FormatTyped(path string, offset int, character string) ([]Edit, error) {
	text, err := s.Text(path)
	if err != nil {
		return nil, err
	}
	return whiteSpaceEdits(path, format.Typed(text, min(max(offset, 0), len(text)), character)), nil
}

func whiteSpaceEdits(path string, found []format.Edit) []Edit {
	edits := make([]Edit, len(found))
	for i, edit := range found {
		edits[i] = Edit{Location: Location{Path: path, Range: Range{Start: edit.Start, End: edit.End}}, Text: edit.Text}
	}
	return edits
}
