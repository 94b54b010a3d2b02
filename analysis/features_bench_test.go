package analysis

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkFeatures asks about the middle of a file of 15,000 lines, just after an edit there.
func BenchmarkFeatures(b *testing.B) {
	const path, arms = "untitled:large", 3000
	var text strings.Builder
	text.WriteString("|%\n+$  task  [id=@ud title=@t]\n++  arm-0  |=(=task id.task)\n")
	for i := 1; i < arms; i++ {
		fmt.Fprintf(&text, "++  arm-%d\n  |=  =task\n  ^-  @ud\n  =/  next  task(id +(id.task))\n  (arm-%d next)\n", i, i-1)
	}
	source := text.String() + "--\n"
	offset := strings.Index(source, fmt.Sprintf("(arm-%d next", arms/2)) + len("(ar")
	for name, ask := range map[string]func(*Snapshot) (found int, err error){
		"definition": func(s *Snapshot) (int, error) {
			found, err := s.Definition(b.Context(), path, offset)
			return len(found), err
		},
		"completion": func(s *Snapshot) (int, error) {
			found, err := s.Complete(b.Context(), path, offset, false)
			if err != nil {
				return 0, err
			}
			return len(found.Items), nil
		},
	} {
		b.Run(name, func(b *testing.B) {
			w, settings := NewWorkspace(), DefaultSettings()
			settings.Kernel = "builtin"
			w.SetSettings(settings)
			for i := 0; b.Loop(); i++ {
				w.SetBuffer(path, source[:offset]+strings.Replace(source[offset:], " next)", fmt.Sprintf(" next(id %d))", i%1000), 1))
				if found, err := ask(w.Snapshot()); found == 0 || err != nil {
					b.Fatal(found, err)
				}
			}
		})
	}
}

// BenchmarkRename renames an arm that every other file of a desk uses.
func BenchmarkRename(b *testing.B) {
	const library = "|%\n++  double  |=(a=@ud (mul 2 a))\n--\n"
	for _, n := range []int{300, 3000} {
		b.Run(fmt.Sprintf("files=%d", n), func(b *testing.B) {
			root := layOut(b, "-- sys.kelvin --\n[%zuse 408]\n-- lib/tools.hoon --\n"+library+repeat(n, func(i int) string {
				return fmt.Sprintf("-- lib/user%d.hoon --\n/+  tools\n|%%\n++  run%[1]d  |=(a=@ud (double:tools a))\n--\n", i)
			}))
			b.ReportAllocs()
			for b.Loop() {
				w := workspaceWith(*kernelFlag)
				w.SetFolders(Folder{Path: root})
				edits, err := w.Snapshot().Rename(b.Context(), filepath.Join(root, "lib", "tools.hoon"), strings.Index(library, "double"), "twice")
				if len(edits) != n+1 || err != nil {
					b.Fatal(len(edits), err)
				}
			}
		})
	}
}
