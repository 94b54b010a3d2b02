package report

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// share is how many of some lines or branches have run.
type share struct{ run, all int }

func (s *share) count(runs int64) {
	s.all++
	if runs > 0 {
		s.run++
	}
}

// String rounds down, so that 100% means all.
func (s share) String() string {
	if s.all == 0 {
		return "-"
	}
	return fmt.Sprintf("%3d%% %d/%d", 100*s.run/s.all, s.run, s.all)
}

func sharesOf(files ...analysis.FileCoverage) (lines, branches share) {
	for _, file := range files {
		for _, line := range file.Lines {
			lines.count(line.Runs)
		}
		for _, choice := range file.Choices {
			for _, branch := range choice.Branches {
				branches.count(branch.Runs)
			}
		}
	}
	return lines, branches
}

// Coverage writes a row for each file, and their total. It goes among the notes if the results are JSON.
func (t *Tests) Coverage(files []analysis.FileCoverage) {
	write := t.printer.Line
	if t.asJSON {
		write = t.printer.Note
	}
	if len(files) == 0 {
		write("no coverage: the tests build no file of yours outside a tests folder")
		return
	}
	const row = "%-18s %-18s %s"
	write("\n"+row, "lines", "branches", "file")
	for _, file := range files {
		lines, branches := sharesOf(file)
		write(row, lines, branches, t.printer.Path(file.Path))
	}
	lines, branches := sharesOf(files...)
	write(row, lines, branches, "total")
}

// LCOV returns coverage as a tracefile.
func LCOV(files []analysis.FileCoverage) []byte {
	var out bytes.Buffer
	for _, file := range files {
		lines, branches := sharesOf(file)
		fmt.Fprintf(&out, "TN:\nSF:%s\n", strings.ReplaceAll(file.Path, "\n", " "))
		for block, choice := range file.Choices {
			wasReached := slices.ContainsFunc(choice.Branches, func(b analysis.BranchCoverage) bool { return b.Runs > 0 })
			for i, branch := range choice.Branches {
				taken := "-"
				if wasReached {
					taken = strconv.FormatInt(branch.Runs, 10)
				}
				fmt.Fprintf(&out, "BRDA:%d,%d,%d,%s\n", choice.Line, block, i, taken)
			}
		}
		fmt.Fprintf(&out, "BRF:%d\nBRH:%d\n", branches.all, branches.run)
		for _, line := range file.Lines {
			fmt.Fprintf(&out, "DA:%d,%d\n", line.Line, line.Runs)
		}
		fmt.Fprintf(&out, "LF:%d\nLH:%d\nend_of_record\n", lines.all, lines.run)
	}
	return out.Bytes()
}
