package tests

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

type outcome struct{ out, notes string }

// run runs the binary in a folder, and checks its exit status.
func run(t *testing.T, folder, input string, status int, arguments ...string) outcome {
	t.Helper()
	return runProgram(t, binary, folder, input, status, arguments...)
}

func runProgram(t *testing.T, program, folder, input string, status int, arguments ...string) outcome {
	t.Helper()
	var out, notes strings.Builder
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Dir = folder
	command.Stdin = strings.NewReader(input)
	command.Stdout = &out
	command.Stderr = &notes
	if err := command.Run(); command.ProcessState.ExitCode() != status {
		t.Errorf("hoon-lsp %q: got %v, want status %d\n%s%s", arguments, err, status, &out, &notes)
	}
	return outcome{out.String(), notes.String()}
}

func TestCheck(t *testing.T) {
	root := project(t, files{"desk/gen/a.hoon": importer, "dev/lib/facts.hoon": library, "bad.hoon": "::\n[1 nowhere]\n"})
	wantContains(t, run(t, root, "", 0, "check", "--kernel", "builtin", "desk").notes, "1 file checked: 0 errors")

	got := run(t, root, "", 1, "check", "--kernel", "builtin", ".", "bad.hoon")
	wantContains(t, got.out, "bad.hoon:2:4: find: ", "    2 | [1 nowhere]\n      |    ^^^^^^^\n")
	wantContains(t, got.notes, "3 files checked: 1 error")
	if strings.ContainsAny(got.out+got.notes, "\x1b\r") {
		t.Errorf("colour or progress in a pipe: %q", got)
	}

	type entry struct {
		Path, Severity, Code             string
		Line, Column, EndLine, EndColumn int
	}
	entries := decode[[]entry](run(t, root, "", 1, "check", "--json", "bad.hoon").out)
	if len(entries) != 1 || entries[0] != (entry{"bad.hoon", "error", "find", 2, 4, 2, 11}) {
		t.Errorf("got %v", entries)
	}
	if got := run(t, root, "", 0, "check", "--json", "dev").out; got != "[]\n" {
		t.Errorf("got %q", got)
	}
}

func TestCheckGivesHintsOnlyAsJSON(t *testing.T) {
	root := project(t, files{"a.hoon": "=/(idle 1 2)\n"})
	if got := run(t, root, "", 0, "check", "a.hoon").out; got != "" {
		t.Errorf("got %q", got)
	}
	wantContains(t, run(t, root, "", 0, "check", "--json", "a.hoon").out, `"unused"`, `"hint"`)
}

func TestCheckNamesHowAFileWasSaved(t *testing.T) {
	for cause, text := range map[string]string{
		"CRLF": "|%\r\n++  a  1\r\n--\r\n", "byte-order mark": "\ufeff1\n", "UTF-16": "\xff\xfe1\x00\n\x00",
		"binary": "\x00\x01\x02\x03\x04", "size limit": strings.Repeat(" ", 16<<20+1),
	} {
		got := run(t, project(t, files{"a.hoon": text}), "", 1, "check", "a.hoon")
		wantContains(t, got.out, cause)
		wantContains(t, got.notes, " 1 error,")
	}
}

func TestFaultyCallsExitWithTwo(t *testing.T) {
	root := project(t, files{"a.hoon": "1\n", "empty/notes.txt": ""})
	for call, want := range map[string]string{
		"check":                      "needs files or folders",
		"check missing.hoon":         "missing.hoon does not exist",
		"check empty":                "no .hoon files",
		"check --kernel typo a.hoon": "typo does not exist",
		"check --unknown a.hoon":     "unknown flag",
		"chekc a.hoon":               "Did you mean",
		"eval 1 2":                   "one expression",
		"eval -":                     "empty",
		"eval --type --nock 1":       "type nock",
		"eval --timeout 0 1":         "above 0",
		"eval --file missing.hoon 1": "does not exist",
		"eval --kernel empty 1":      "holds no kernel",
		"test --run ( a.hoon":        "--run",
		"test .":                     "no test- arms",
		"kernel add empty":           "holds no kernel",
	} {
		wantContains(t, run(t, root, "", 2, strings.Fields(call)...).notes, want)
	}
}

func TestEval(t *testing.T) {
	root := project(t, files{"lib/facts.hoon": library, "gen/a.hoon": importer})
	for want, arguments := range map[string][]string{
		"4":     {"(add 2 2)"},
		"7":     {"-"},
		"@t":    {"--type", "'a'"},
		"[1 5]": {"--nock", "5"},
		"43":    {"--file", "gen/a.hoon", "+(answer:facts)"},
		"1":     {"--", "-:[1 2]"},
	} {
		if got := run(t, root, "%+  add\n  3\n4\n", 0, append([]string{"eval", "--kernel", "builtin"}, arguments...)...); got.out != want+"\n" {
			t.Errorf("%q: got %q, want %s", arguments, got, want)
		}
	}
	wantContains(t, run(t, root, "", 1, "eval", "~|  %why  !!").notes, "crash", "why")
	wantContains(t, run(t, root, "", 1, "eval", "--timeout", "0.05", endless).notes, "limit")
	wantContains(t, run(t, root, "", 0, "expand", ":_(1 2)").out, ":-(2 1)")
	wantContains(t, run(t, root, "", 1, "expand", ":_(1").notes, "syntax")
}

func TestTestCommand(t *testing.T) {
	root := project(t, files{"tests/a.hoon": unitTests, "lib/unrelated.hoon": "nowhere"})
	got := run(t, root, "", 1, "test", ".")
	wantContains(t, got.out, "pass ", "FAIL ", "CRASH ", "too small")
	wantContains(t, got.notes, "1 passed, 2 failed\n")
	wantContains(t, run(t, root, "", 0, "test", "--run", "go+d", "tests").notes, "1 passed, 0 failed")
}

func TestKernelIsRemembered(t *testing.T) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	kernel, desk := project(t, tinyKernel), project(t, files{"sys.kelvin": "[%zuse 410]"})
	wantContains(t, run(t, desk, "", 0, "kernel").out, "built-in library")
	wantContains(t, run(t, kernel, "", 0, "kernel", "add", ".").out, "remembered zuse 410")
	wantContains(t, run(t, desk, "", 0, "kernel").out, "zuse 410, Hoon 137", filepath.Join("my désk", "sys")+", remembered")
	t.Setenv("HOON_KERNEL", "builtin")
	wantContains(t, run(t, desk, "", 0, "kernel").out, "chosen by HOON_KERNEL")
}

func TestOldServersFlagsAreIgnored(t *testing.T) {
	const code = "lidlut-tabwed-pillex-ridrup"
	session := frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`) +
		frame(`{"jsonrpc":"2.0","id":2,"method":"shutdown"}`) + frame(`{"jsonrpc":"2.0","method":"exit"}`)
	for _, flags := range []string{"--stdio", "-p 80 -d 0 -u http://localhost -s zod -c " + code, "-p=80 -c=" + code, "--verbose --code " + code} {
		got := run(t, "", session, 0, strings.Fields(flags)...)
		wantContains(t, got.out, `"id":2,"result":null`)
		if strings.Contains(got.out+got.notes, code) {
			t.Errorf("%s: the login code was shown", flags)
		}
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	wantContains(t, run(t, "", "", 0, "--help").out, "check", "eval", "expand", "test", "kernel", "--kernel PATH")
	wantContains(t, run(t, "", "", 0, "version").out, "hoon-lsp ")
	wantContains(t, run(t, "", "", 0, "completion", "bash").out, "complete ")
}
