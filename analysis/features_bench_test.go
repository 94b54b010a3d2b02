package analysis

import (
	"fmt"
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
