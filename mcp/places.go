package mcp

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// place is a range of a file. Lines and columns count from 1, columns in characters; the end is exclusive.
type place struct {
	Path      string `json:"path"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

func (s *server) place(snapshot *analysis.Snapshot, path string, span analysis.Range) place {
	text, _ := snapshot.Text(path) // a file that cannot be read is pointed at from its start
	found := place{Path: s.shown(path)}
	found.Line, found.Column = positionOf(text, span.Start)
	found.EndLine, found.EndColumn = positionOf(text, span.End)
	return found
}

func positionOf(text string, offset int) (line, column int) {
	before := text[:min(max(offset, 0), len(text))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(before[lineStart:])
}

func offsetOf(text string, line, column int) (int, error) {
	lines := strings.Split(text, "\n")
	if line < 1 || line > len(lines) {
		return 0, fmt.Errorf("there is no line %d: the file's lines are 1 to %d", line, len(lines))
	}
	characters := []rune(lines[line-1])
	if column < 1 || column > len(characters)+1 {
		return 0, fmt.Errorf("there is no column %d: those of line %d are 1 to %d", column, line, len(characters)+1)
	}
	offset := len(string(characters[:column-1]))
	for _, earlier := range lines[:line-1] {
		offset += len(earlier) + 1
	}
	return offset, nil
}
