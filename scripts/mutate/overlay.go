package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// switchVariable names the environment variable that holds the id of the mutant that is on.
const switchVariable = "HOON_LSP_MUTANT"

var blamedMutant = regexp.MustCompile(`mutant(\d+)\.go:`)

// keepCompiling drops the mutants that do not compile, and leaves every later go command building the others.
func keepCompiling(scratch string, mutants []*mutant) ([]*mutant, error) {
	overlay := filepath.Join(scratch, "overlay.json")
	if err := os.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -overlay="+overlay); err != nil {
		return nil, err
	}
	arguments := append([]string{"build", "-gcflags=-e"}, mutatedFolders...)
	for {
		if err := writeOverlay(overlay, mutants); err != nil {
			return nil, err
		}
		output, err := exec.Command("go", arguments...).CombinedOutput()
		if err == nil {
			return mutants, nil
		}
		before := len(mutants)
		for _, match := range blamedMutant.FindAllStringSubmatch(string(output), -1) {
			mutants = slices.DeleteFunc(mutants, func(m *mutant) bool { return m.id == match[1] })
		}
		if len(mutants) == before {
			return nil, fmt.Errorf("building the mutants: %w\n%s", err, output)
		}
	}
}

func writeOverlay(path string, mutants []*mutant) error {
	bySource := map[*source][]*mutant{}
	for _, m := range mutants {
		bySource[m.source] = append(bySource[m.source], m)
	}
	texts := map[string]string{}
	for s, mutants := range bySource {
		texts[s.path] = withMutants(s, mutants)
		texts[filepath.Join(filepath.Dir(s.path), "mutant_switch.go")] = fmt.Sprintf(
			"package %s\nimport \"os\"\nvar activeMutant = os.Getenv(%q)\n", s.packageName, switchVariable)
	}
	replace := map[string]string{}
	for name, text := range texts {
		// The tests are built from their own folders.
		original, err := filepath.Abs(name)
		if err != nil {
			return err
		}
		replace[original] = fmt.Sprintf("%s.%d.go", path, len(replace))
		if err := os.WriteFile(replace[original], []byte(text), 0o600); err != nil {
			return err
		}
	}
	encoded, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return err
	}
	return os.WriteFile(path, encoded, 0o600)
}

// withMutants gives each mutant its own copy of its function's body:
//
//	{ if activeMutant == "7" { mutated body } else { body } }
//
// A line directive names each copy, so that a compile error tells whose fault it is.
func withMutants(s *source, mutants []*mutant) string {
	slices.SortFunc(mutants, func(a, b *mutant) int { return cmp.Compare(a.body.start, b.body.start) })
	var text strings.Builder
	done := 0
	for len(mutants) > 0 {
		body := mutants[0].body
		text.WriteString(s.text[done:body.start] + "{")
		for ; len(mutants) > 0 && mutants[0].body == body; mutants = mutants[1:] {
			m := mutants[0]
			mutated := s.text[body.start:m.at.start] + m.replacement + s.text[m.at.end:body.end]
			fmt.Fprintf(&text, "/*line mutant%s.go:1*/ if activeMutant == %[1]q %s else ", m.id, mutated)
		}
		text.WriteString("/*line original.go:1*/" + s.text[body.start:body.end] + "}")
		done = body.end
	}
	return text.String() + s.text[done:]
}
