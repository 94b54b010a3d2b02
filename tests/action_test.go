package tests

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

// developerEnvironment is from before the tests hid the home folder, and with it Go's caches.
var developerEnvironment = os.Environ()

type actionStep struct {
	ID, If, Run string
	Env         map[string]string
}

type action struct {
	Inputs map[string]struct{ Default string }
	Runs   struct{ Steps []actionStep }
}

func readYAML[T any](t *testing.T, path string) (content T) {
	if err := yaml.Unmarshal(must(os.ReadFile(path)), &content); err != nil {
		t.Fatal(err)
	}
	return content
}

// job stands in for GitHub's runner. It knows only the expressions that the action uses, and fails on any other.
type job struct {
	t *testing.T
	// values holds each input, and the outcome of each step so far, under its name in expressions.
	values    map[string]string
	hasFailed bool
}

var comparison = regexp.MustCompile(`^(\S+) ([=!])= '(.*)'$`)

func (j *job) value(expression string) string {
	value, ok := j.values[strings.Trim(expression, "${} ")]
	if !ok {
		j.t.Fatalf("%s has no value", expression)
	}
	return value
}

func (j *job) runs(step actionStep) bool {
	if step.If == "" {
		return !j.hasFailed
	}
	for term := range strings.SplitSeq(strings.TrimPrefix(strings.Trim(step.If, "${} "), "!cancelled() && "), " && ") {
		parts := comparison.FindStringSubmatch(term)
		if parts == nil {
			j.t.Fatalf("cannot evaluate %s", term)
		}
		if (j.value(parts[1]) == parts[3]) != (parts[2] == "=") {
			return false
		}
	}
	return true
}

func runScript(t *testing.T, script, folder string, environment []string) (string, error) {
	command := exec.CommandContext(t.Context(), "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script)
	command.Dir = folder
	command.Env = environment
	output, err := command.CombinedOutput()
	return string(output), err
}

// pinnedPath returns a PATH on which hoon-lsp takes the mirror's kernels.
func pinnedPath(t *testing.T) string {
	folder := t.TempDir()
	if err := os.Symlink(pinnedBinary, filepath.Join(folder, "hoon-lsp")); err != nil {
		t.Skip(err)
	}
	return "PATH=" + folder + string(os.PathListSeparator) + os.Getenv("PATH")
}

// runAction runs the steps that follow the build, checks how each ended, and returns the log.
func runAction(t *testing.T, root string, inputs map[string]string, wantOutcomes string) (log string) {
	t.Helper()
	definition := readYAML[action](t, "../action.yml")
	j := job{t: t, values: map[string]string{"steps.build.outcome": "success"}}
	for name, input := range definition.Inputs {
		j.values["inputs."+name] = input.Default
	}
	for name, value := range inputs {
		j.values["inputs."+name] = value
	}
	var outcomes []string
	for _, step := range definition.Runs.Steps {
		if step.Run == "" || step.ID == "build" {
			continue
		}
		if strings.Contains(step.Run, "${{") {
			t.Errorf("the step %s has an expression in its script", step.ID)
		}
		outcome := "skipped"
		if j.runs(step) {
			environment := append(os.Environ(), pinnedPath(t), "GITHUB_WORKSPACE="+root)
			for name, expression := range step.Env {
				environment = append(environment, name+"="+j.value(expression))
			}
			output, err := runScript(t, step.Run, root, environment)
			log += output
			outcome = "success"
			if err != nil {
				outcome, j.hasFailed = "failure", true
			}
		}
		j.values["steps."+step.ID+".outcome"] = outcome
		outcomes = append(outcomes, step.ID+":"+outcome)
	}
	if got := strings.Join(outcomes, " "); got != wantOutcomes {
		t.Errorf("got %s, want %s\n%s", got, wantOutcomes, log)
	}
	return log
}

// soundDesk needs the mirror's kernel, and borrows a library from it.
var soundDesk = files{
	"desk/sys.kelvin":   "[%zuse 410]\n",
	"desk/lib/a.hoon":   "/+  borrowed\n|%\n++  both  [vast seven:borrowed]\n--\n",
	"desk/tests/a.hoon": "|%\n++  test-a  ~\n--\n",
}

func soundDeskWith(t *testing.T, changes files) string {
	content := maps.Clone(soundDesk)
	maps.Copy(content, changes)
	return project(t, content)
}

func TestActionBuildsTheProgram(t *testing.T) {
	scratch := t.TempDir()
	paths := filepath.Join(scratch, "paths")
	for _, step := range readYAML[action](t, "../action.yml").Runs.Steps {
		if step.ID == "build" {
			runner := []string{"GITHUB_ACTION_PATH=" + must(filepath.Abs("..")), "RUNNER_TEMP=" + scratch, "GITHUB_PATH=" + paths}
			if output, err := runScript(t, step.Run, scratch, append(runner, developerEnvironment...)); err != nil {
				t.Fatalf("%v\n%s", err, output)
			}
		}
	}
	program := filepath.Join(strings.TrimSpace(string(must(os.ReadFile(paths)))), "hoon-lsp")
	wantContains(t, runProgram(t, program, scratch, "", 0, "version").out, "hoon-lsp")
}

func TestActionPassesASoundDesk(t *testing.T) {
	_, requests := newUser(t)
	const passes = "kernel:success check:success test:success format:success desk:skipped"
	root := project(t, soundDesk)
	wantContains(t, runAction(t, root, map[string]string{"strict": "true"}, passes), "installed zuse 410", "1 passed")
	wantContains(t, runAction(t, root, map[string]string{"path": "desk/lib", "kernel": "410"}, passes), "no test- arms")
	if requests.Load() != 1 {
		t.Errorf("got %d requests, want 1", requests.Load())
	}
	runAction(t, root, map[string]string{"kernel": "409"}, "kernel:failure check:skipped test:skipped format:success desk:skipped")
}

func TestActionReportsEveryFault(t *testing.T) {
	newUser(t)
	root := soundDeskWith(t, files{
		"desk/gen/b,c.hoon":  needsKernel,
		"desk/tests/a.hoon":  "|%\n++  test-a  !!\n--\n",
		"desk/lib/ugly.hoon": "|%\n   ++  a  1\n--\n",
	})
	log := runAction(t, root, map[string]string{"desk": "desk"}, "kernel:success check:failure test:failure format:failure desk:failure")
	wantContains(t, log, "\n::error file=desk/gen/b%2Cc.hoon,line=2,endLine=2,col=1,endColumn=5,title=nest-fail::",
		"CRASH", "-   ++  a  1", "\n::error file=desk/lib/a.hoon,line=1,", "title=not-in-desk::")
	stops := regexp.MustCompile(`::stop-commands::(\w{32})\n`).FindAllStringSubmatch(log, -1)
	if len(stops) != 2 {
		t.Fatalf("commands were stopped %d times:\n%s", len(stops), log)
	}
	wantContains(t, log, "\n::"+stops[0][1]+"::\n", "\n::"+stops[1][1]+"::\n")

	inputs := map[string]string{"desk": "desk", "assemble": "the copy", "test": "false", "format": "false", "path": "desk/lib"}
	log = runAction(t, root, inputs, "kernel:success check:success test:skipped format:skipped desk:failure")
	wantContains(t, log, "lib/borrowed.hoon from ", "wrote the copy")
}

func TestAnnotationsNameFilesFromTheRepository(t *testing.T) {
	root := project(t, files{"desk/a.hoon": "nowhere\n"})
	t.Setenv("GITHUB_WORKSPACE", root)
	desk := filepath.Join(root, "desk")
	wantContains(t, run(t, desk, "", 1, "check", "--github", "--kernel", "builtin", ".").out, "\n::error file=desk/a.hoon,line=1,")
	wantContains(t, run(t, desk, "", 2, "check", "--github", "--json", ".").notes, "json github")
	wantContains(t, run(t, desk, "", 2, "check", "--github", "a\n::error::b").notes, "\n> ::error::b does not exist")
}
