package analysis

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	deskFlag   = flag.String("desk", "", "a desk, or one file of one, for BenchmarkDesk")
	kernelFlag = flag.String("kernel", "builtin", "the kernel for BenchmarkDesk, BenchmarkCheck and TestLanguageAgainstKernel")
)

// BenchmarkDesk checks any desk from a cold start: go test ./analysis -bench Desk -desk PATH -kernel PATH.
func BenchmarkDesk(b *testing.B) {
	if *deskFlag == "" {
		b.Skip("no -desk given")
	}
	desk, err := filepath.Abs(*deskFlag)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		w := workspaceWith(*kernelFlag)
		w.SetFolders(Folder{Path: w.Snapshot().FolderAround(desk)})
		paths := []string{desk}
		if info, err := os.Stat(desk); err == nil && info.IsDir() {
			paths = w.Snapshot().HoonFilesUnder(desk)
		}
		for _, path := range paths {
			if _, err := w.Snapshot().Diagnostics(b.Context(), path); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func repeat(n int, line func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(line(i))
	}
	return text.String()
}

// generated gives files that grow in one way each, with their usual sizes.
var generated = []struct {
	name  string
	usual int
	text  func(n int) string
}{
	{"arms", 300, manyArms},
	{"lines", 200, func(n int) string {
		return "|=  v0=(list @ud)\n^-  (list @ud)\n" + repeat(n, func(i int) string {
			return fmt.Sprintf("=/  v%d  (turn v%d |=(a=@ud (add a (lent v0))))\n", i+1, i)
		}) + fmt.Sprintf("v%d\n", n)
	}},
	{"cases", 100, func(n int) string {
		return "|%\n+$  action\n  $%\n" + repeat(n, func(i int) string { return fmt.Sprintf("    [%%a%d id=@ud text=@t]\n", i) }) +
			"  ==\n++  run\n  |=  act=action\n  ^-  @ud\n  ?-  -.act\n" +
			repeat(n, func(i int) string { return fmt.Sprintf("    %%a%d  (add id.act (met 3 text.act))\n", i) }) + "  ==\n--\n"
	}},
	{"literal", 500, func(n int) string {
		return "%-  malt\n^-  (list [@t tape])\n:~\n" + repeat(n, func(i int) string { return fmt.Sprintf("  ['k%d' \"value %d\"]\n", i, i) }) + "==\n"
	}},
	{"aliases", 100, aliasChain},
	{"tags", 200, distinctTags},
	{"puts", 10, nestedPuts},
}

func aliasChain(n int) string {
	alias := func(i int) string { return fmt.Sprintf("=*  a%d  a%d\n", i+1, i) }
	return "=/  a0  1\n" + repeat(n, alias) + fmt.Sprintf("(add a%d 1)\n", n)
}

func distinctTags(n int) string {
	return "%-  my  :~\n" + repeat(n, func(i int) string { return fmt.Sprintf("  [%%t%d %d]\n", i, i%1000) }) + "==\n"
}

func nestedPuts(n int) string {
	return "=|  m=(map @ @)\n" + strings.Repeat("(~(put by ", n) + "m" + strings.Repeat(") 1 2)", n) + "\n"
}

func unknownNames(n int) string {
	return "|%\n" + repeat(n, func(i int) string { return fmt.Sprintf("++  arm%d  (add missing%[1]d 1)\n", i) }) + "--\n"
}

func manyArms(n int) string {
	return "|%\n+$  item  [id=@ud name=@t tags=(set @tas)]\n++  arm0  |=(items=(list item) *(map @ud item))\n" + repeat(n, func(i int) string {
		return fmt.Sprintf(`++  arm%d
  |=  items=(list item)
  ^-  (map @ud item)
  =/  found  (arm%d (skim items |=(it=item (~(has in tags.it) %%t%[2]d))))
  |-  ^+  found
  ?~  items  found
  $(items t.items, found (~(put by found) id.i.items i.items))
`, i+1, i)
	}) + "--\n"
}

// BenchmarkCheck parses and checks each generated file at its usual size and at ten times that, with the library
// already loaded.
func BenchmarkCheck(b *testing.B) {
	for _, file := range generated {
		for _, n := range []int{file.usual, 10 * file.usual} {
			b.Run(fmt.Sprintf("%s=%d", file.name, n), func(b *testing.B) { benchmarkCheck(b, file.text(n), 0) })
		}
	}
	for _, n := range []int{300, 3000} {
		b.Run(fmt.Sprintf("unknown=%d", n), func(b *testing.B) { benchmarkCheck(b, unknownNames(n), n) })
	}
}

func benchmarkCheck(b *testing.B, text string, faults int) {
	b.ReportAllocs()
	for b.Loop() {
		b.StopTimer()
		w := workspaceWith(*kernelFlag)
		diagnose(b, w, "warm", "(malt ~[[1 \"\"]])\n")
		b.StartTimer()
		if found := diagnose(b, w, "file", text); len(found) != faults {
			b.Fatal(len(found), summary(text, found[:min(len(found), 1)]))
		}
	}
}

// BenchmarkEdit changes one arm of a file of 14,000 lines, and waits for the file's diagnostics.
func BenchmarkEdit(b *testing.B) {
	w, text := workspaceWith("builtin"), manyArms(2000)
	diagnose(b, w, "file", text)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		edited := strings.Replace(text, "%t1000)", fmt.Sprintf("%%edit%d)", i), 1)
		if found := diagnose(b, w, "file", edited); len(found) > 0 {
			b.Fatal(found[0].Message)
		}
	}
}
