package analysis

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"
)

var rewriteTranscripts = flag.Bool("update-dojo", false, "write the Dojo's answers into its transcripts")

// recorder is a console that writes a transcript. A failure's lines start with "! ", and a notice's with "# ".
type recorder struct {
	strings.Builder
	root    string
	width   int
	answers []string
	// onResult, if not nil, is called after each result.
	onResult func()
}

func (r *recorder) write(mark, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		r.WriteString(mark + line + "\n")
	}
}

func (r *recorder) Result(text string) {
	r.write("", text)
	if r.onResult != nil {
		r.onResult()
	}
}

// Note leaves out the folders that were searched, which depend on the kernel.
func (r *recorder) Note(text string) {
	text, _, _ = strings.Cut(text, " in "+r.root)
	r.write("! ", text)
}

func (r *recorder) Notice(text string) { r.write("# ", text) }

func (r *recorder) Width() int { return r.width }

func (r *recorder) Path(path string) string { return filepath.Base(path) }

func (r *recorder) Ask(prompt string) (string, bool) {
	if len(r.answers) == 0 {
		return "", false
	}
	answer := r.answers[0]
	r.answers = r.answers[1:]
	r.write("", prompt+"\n< "+answer)
	return answer, true
}

// openDojo starts a Dojo on the desk of desk.txtar and some more files, with the stand-in kernel or that of -kernel.
func openDojo(t *testing.T, more ...txtar.File) (*Dojo, *recorder) {
	t.Helper()
	useScratchCache(t)
	archive, err := txtar.ParseFile("testdata/dojo/desk.txtar")
	if err != nil {
		t.Fatal(err)
	}
	archive.Files = append(archive.Files, more...)
	root := layOut(t, string(txtar.Format(archive)))
	kernel := *kernelFlag
	if kernel == "builtin" {
		kernel = filepath.Join(root, "kernel")
	}
	console := &recorder{root: filepath.Join(root, "home")}
	options := DojoOptions{Now: "~2026.11.11", Eny: "7"}
	dojo, err := workspaceWith(kernel).OpenDojo(t.Context(), console.root, console, options)
	if err != nil {
		t.Fatal(err)
	}
	console.Reset()
	return dojo, console
}

// In a transcript, "> " starts a line that is entered and "< " an answer to a question. Three lines that start with
// "$ " edit a file: they give its name, some text in it, and what replaces that.
func TestDojoTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/dojo/*.txtar")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return filepath.Base(path) == "desk.txtar" }) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			want := string(archive.Files[0].Data)
			dojo, console := openDojo(t, archive.Files[1:]...)
			replay(t, dojo, console, strings.Split(want, "\n"))
			if *rewriteTranscripts {
				archive.Files[0].Data = []byte(console.String())
				err = os.WriteFile(path, txtar.Format(archive), 0o644)
			} else if console.String() != want {
				t.Error(udiff.Unified("want", "got", want, console.String()))
			}
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

func replay(t *testing.T, dojo *Dojo, console *recorder, lines []string) {
	for _, line := range lines {
		if answer, ok := strings.CutPrefix(line, "< "); ok {
			console.answers = append(console.answers, answer)
		}
	}
	for i, line := range lines {
		if entered, ok := strings.CutPrefix(line, "> "); ok {
			console.write("", line)
			dojo.Enter(t.Context(), entered)
		}
		if name, ok := strings.CutPrefix(line, "$ edit "); ok {
			console.write("", strings.Join(lines[i:i+3], "\n"))
			replaceInFile(t, filepath.Join(console.root, name), lines[i+1][len("$ "):], lines[i+2][len("$ "):])
		}
	}
}

func replaceInFile(t *testing.T, path, old, replacement string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(content), old) {
		t.Fatalf("no %q in %s: %v", old, path, err)
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(content), old, replacement, 1)), 0o644); err != nil {
		t.Fatal(err)
	}
}

// answerTo enters a line, and returns all that it printed.
func answerTo(ctx context.Context, dojo *Dojo, console *recorder, line string) string {
	console.Reset()
	dojo.Enter(ctx, line)
	return console.String()
}

func TestDojoUndoesALineThatIsStopped(t *testing.T) {
	dojo, console := openDojo(t)
	dojo.Enter(t.Context(), ":ann 1")
	const undone = "# every agent is as it was before this line\n"

	got := answerTo(t.Context(), dojo, console, ":ann &again ~")
	if want := "! limit: this line went past its limit of 10000 deliveries\n" + undone; !strings.HasSuffix(got, want) {
		t.Errorf("an endless chain of pokes ends in %q", got[max(0, len(got)-200):])
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	console.onResult = cancel
	if got := answerTo(ctx, dojo, console, ":ann &again ~"); !strings.HasSuffix(got, "! interrupted\n"+undone) {
		t.Errorf("an interrupted chain gives %q", got)
	}

	if got := answerTo(t.Context(), dojo, console, ":ann +dbug"); got != "[%0 pokes=1]\n" {
		t.Errorf("the state is %q", got)
	}
}

func TestDojoBreaksWhatIsTooWide(t *testing.T) {
	dojo, console := openDojo(t)
	dojo.Enter(t.Context(), "|start %ann")
	console.width = 50
	const long = "['a value that is too long' 'to fit on one line of this console']"
	for line, want := range map[string]string{
		":ann &cards ~[[%give %fact ~ %noun !>('" + strings.Repeat("a", 600) + "')]]": "%ann: [%give %fact ~ %noun\n" +
			"  '" + strings.Repeat("a", 499) + "… (truncated)\n]\n>=\n",
		long: "[ 'a value that is too long'\n  'to fit on one line of this console'\n]\n",
		":ann &cards ~[[%give %fact ~ %noun !>(" + long + ")]]": "%ann: [%give %fact ~ %noun\n" +
			"  [ 'a value that is too long'\n    'to fit on one line of this console'\n  ]\n]\n>=\n",
	} {
		if got := answerTo(t.Context(), dojo, console, line); got != want {
			t.Errorf("%s\n got %q\nwant %q", line, got, want)
		}
	}
}

func TestDojoCompletion(t *testing.T) {
	dojo, _ := openDojo(t, txtar.File{Name: "home/gen/ann/greet.hoon"}, txtar.File{Name: "home/gen/quip.hoon"})
	dojo.Enter(t.Context(), "=zebra [legs=4 stripes=99]")
	for line, want := range map[string]string{
		"(same zeb‸":        "zebra",
		"st‸.zebra":         "stripes",
		":an‸":              "ann",
		"|from ~nec :bo‸":   "bob",
		"|watch %an‸":       "ann",
		":ann|g‸":           "greet",
		":ann &sco‸":        "score",
		"=x +qui‸":          "quip",
		"|wa‸":              "wait watch",
		"-b‸":               "build-file",
		"/+  *pup‸":         "puppet",
		"-test %/app/‸":     "ann bob",
		"(same nothing-at‸": "",
	} {
		before, after, _ := strings.Cut(line, "‸")
		if _, words := dojo.Complete(t.Context(), before, after); strings.Join(words, " ") != want {
			t.Errorf("%s: got %q, want %q", line, words, want)
		}
	}
}
