package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// testChoice is some of a file's tests, or all of them if it names none.
type testChoice struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Arms         []string                        `json:"arms"`
}

func (c testChoice) includes(arm string) bool {
	return len(c.Arms) == 0 || slices.Contains(c.Arms, arm)
}

type coverResult struct {
	Tests []*testsResult `json:"tests"`
	Files []fileCoverage `json:"files"`
}

func (c *coverResult) summary() string {
	var run, all int
	for _, file := range c.Files {
		for _, line := range file.Lines {
			all++
			if line.Runs > 0 {
				run++
			}
		}
	}
	return fmt.Sprintf("the tests ran %d of %d lines", run, all)
}

type fileCoverage struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Lines        []lineCoverage                  `json:"lines"`
}

type lineCoverage struct {
	Line     int              `json:"line"`
	Runs     int64            `json:"runs"`
	Branches []branchCoverage `json:"branches,omitempty"`
}

type branchCoverage struct {
	Range protocol.Range `json:"range"`
	Runs  int64          `json:"runs"`
}

// coverTests takes many files at once, so that a library which they share is compiled once.
func coverTests(ctx context.Context, r *request, argument *commandArgument, progress *progress) (any, error) {
	if len(argument.Tests) == 0 {
		return nil, invalidParams("give the files to run as `tests`")
	}
	coverage := r.snapshot.NewCoverage()
	answer := &coverResult{Files: []fileCoverage{}}
	for _, choice := range argument.Tests {
		doc, err := r.document(choice.TextDocument)
		if err != nil {
			return nil, err
		}
		progress.report(filepath.Base(doc.path))
		reports, fault, err := coverage.TestReports(ctx, doc.path, choice.includes)
		if err != nil {
			return nil, err
		}
		answer.Tests = append(answer.Tests, r.testsResult(reports, fault))
	}
	for _, file := range coverage.Files() {
		doc, err := r.documentAt(file.Path)
		if err != nil {
			return nil, err
		}
		answer.Files = append(answer.Files, doc.coverage(file))
	}
	return answer, nil
}

func (d *document) coverage(file analysis.FileCoverage) fileCoverage {
	branches := map[int][]branchCoverage{}
	for _, choice := range file.Choices {
		for _, branch := range choice.Branches {
			branches[choice.Line] = append(branches[choice.Line], branchCoverage{d.rangeOf(branch.Range), branch.Runs})
		}
	}
	converted := fileCoverage{TextDocument: protocol.TextDocumentIdentifier{URI: d.uri}}
	for _, line := range file.Lines {
		converted.Lines = append(converted.Lines, lineCoverage{line.Line - 1, line.Runs, branches[line.Line]})
	}
	return converted
}
