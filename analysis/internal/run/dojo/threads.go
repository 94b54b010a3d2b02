package dojo

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// threadNames lists the threads whose work is done here. A real thread needs a ship.
var threadNames = []string{"build-file", "test"}

func (s *Session) runThread(t thread) (clay.Cage, *eval.Failure) {
	if !slices.Contains(threadNames, t.name) {
		return clay.Cage{}, refusal("-%s needs a ship: of threads, only -build-file and -test run here", t.name)
	}
	arguments, failure := s.evaluateAll(t.arguments...)
	if failure != nil {
		return clay.Cage{}, failure
	}
	if t.name == "test" {
		return s.test(arguments)
	}
	if len(arguments) != 1 {
		return clay.Cage{}, refusal("-build-file takes one path, such as %%/lib/name/hoon")
	}
	desk, path, failure := s.locate(arguments[0], "-build-file")
	if failure != nil {
		return clay.Cage{}, failure
	}
	built, failure := desk.BuildPath(path)
	return plain(built), failure
}

// suite is a file of tests, and the start of the names of those to run.
type suite struct {
	desk   *clay.Desk
	path   []string
	prefix string
}

// test runs the tests at some paths, or in /tests, and prints what the real thread does. A final ~ is allowed.
func (s *Session) test(arguments []eval.Value) (clay.Cage, *eval.Failure) {
	var paths []eval.Value
	for _, argument := range arguments {
		items, _ := argument.Noun.Items()
		if len(items) > 0 && items[0].IsCell() {
			for _, item := range items {
				paths = append(paths, eval.Untyped(item))
			}
		} else if !argument.Noun.IsZero() {
			paths = append(paths, argument)
		}
	}
	if paths == nil {
		paths = []eval.Value{eval.Untyped(clay.PathNoun("tests"))}
	}
	var suites []suite
	for _, value := range paths {
		desk, path, failure := s.locate(value, "-test")
		if failure != nil {
			return clay.Cage{}, failure
		}
		found := suitesAt(desk, path)
		if found == nil {
			return clay.Cage{}, refusal("there are no tests at %s in %s", clay.PathText(path), desk.Root)
		}
		suites = append(suites, found...)
	}
	isPassing := true
	for _, file := range suites {
		isPassing = s.runSuite(file) && isPassing
		if s.ctx.Err() != nil {
			return clay.Cage{}, eval.Interrupted
		}
	}
	s.hasFailed = s.hasFailed || !isPassing
	return plain(s.e.Face("ok", eval.Value{Type: s.e.Types().Flag, Noun: noun.Bool(isPassing)})), nil
}

// suitesAt takes a path for a file, then for a folder, and then for a file and the start of a test's name.
func suitesAt(desk *clay.Desk, path []string) []suite {
	isFile := func(path []string) bool {
		file := append(slices.Clip(path), "hoon")
		return slices.ContainsFunc(desk.FilesUnder(file), func(found []string) bool { return len(found) == len(file) })
	}
	if isFile(path) {
		return []suite{{desk: desk, path: path}}
	}
	var suites []suite
	for _, file := range desk.FilesUnder(path) {
		if last := len(file) - 1; file[last] == "hoon" {
			suites = append(suites, suite{desk: desk, path: file[:last]})
		}
	}
	if last := len(path) - 1; suites == nil && last > 0 && isFile(path[:last]) {
		return []suite{{desk, path[:last], path[last]}}
	}
	return suites
}

var outcomeLabels = map[string]string{"pass": "OK      ", "fail": "FAILED  ", "crash": "CRASHED "}

// runSuite reports whether the file builds and its tests pass.
func (s *Session) runSuite(file suite) bool {
	console, name := s.options.Console, clay.PathText(file.path)
	path, _ := file.desk.FindPath(append(slices.Clip(file.path), "hoon"))
	plan, failure := file.desk.PlanOf(path)
	var results []eval.TestResult
	if failure == nil {
		options := s.options.Options
		options.Progress = nil
		results, failure, _ = eval.Test(s.ctx, plan, func(arm string) bool { return strings.HasPrefix(arm, file.prefix) }, options)
	}
	if s.ctx.Err() != nil {
		return false
	}
	if failure != nil {
		console.Result("FAILED  " + name + "/hoon (build)")
		s.report(failure)
		return false
	}
	console.Result("built   " + name + "/hoon")
	isPassing := true
	for _, result := range results {
		isPassing = isPassing && result.Outcome == "pass"
		console.Result(outcomeLabels[result.Outcome] + name + "/" + result.Name)
		for _, line := range result.Lines {
			console.Result(s.frameText(line))
		}
	}
	return isPassing
}
