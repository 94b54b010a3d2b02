package commit

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/manifest"
)

// maxContentSize is the size in bytes past which a file is not run through its mark.
const maxContentSize = 256 << 10

// Outcome is how a run of some code ended.
type Outcome uint8

const (
	Undecided Outcome = iota // it does not compile, or takes too long
	Succeeded
	Crashed
)

// Runner evaluates an expression against the product of a file.
type Runner func(path, expression string) Outcome

// judgeContents runs each file that is no source through its mark, as a ship does when it takes the file in.
func (j *judge) judgeContents(paths []string, run Runner) {
	for _, path := range paths {
		kind := kindOf(path)
		mark := j.marks.Find(kind).File
		if kind == "hoon" || kind == "mime" || mark == nil || j.borrows(j.near, mark.Path) || !j.marks.Has(mark, "mime:grab") {
			continue
		}
		source, err := j.view.Read(path)
		if err != nil || len(source.Raw) > maxContentSize || source.Raw == "" && source.Unusable {
			continue
		}
		isAboutFile := func(f Finding) bool { return f.Path == path }
		switch run(mark.Path, fmt.Sprintf("=+((mime:grab /text/plain %s %s) ~)", decimalOf(len(source.Raw)), cordOf(source.Raw))) {
		case Crashed:
			if !slices.ContainsFunc(j.Findings, isAboutFile) {
				j.add(path, Refusal, explain.Diagnostic{
					Code:    cmp.Or(manifest.CodeOf(path), codes.Crash),
					Message: fmt.Sprintf("the mark %%%s crashes on `%s`, so a ship cannot take it in", kind, filepath.Base(path)),
					Related: []explain.Related{{Path: mark.Path, Message: "the +mime in this mark's +grab reads it"}},
				})
			}
		case Succeeded:
			// Clay itself has no use for a docket, so the desk's own mark has the last word.
			for i, f := range j.Findings {
				if isAboutFile(f) && f.Code == codes.Docket {
					j.Findings[i].Weight = Warning
				}
			}
		}
	}
}

// decimalOf writes a number as a Hoon @ud.
func decimalOf(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s.%03d", decimalOf(n/1000), n%1000)
}

// cordOf writes any bytes as a Hoon cord.
func cordOf(content string) string {
	var cord strings.Builder
	for _, char := range []byte(content) {
		fmt.Fprintf(&cord, `\%02x`, char)
	}
	return "'" + cord.String() + "'"
}
