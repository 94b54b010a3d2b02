package clay

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Scry answers a scry of Clay. The care is the letter after %c, and now is the date of the desk's one revision.
func (d *Desk) Scry(care string, path []string, now noun.Noun) (eval.Value, *eval.Failure) {
	e := d.Evaluator
	switch {
	case care == "x" && len(path) > 1:
		return d.make(d.marks.Stored(path))
	case care == "x":
		return eval.Value{}, importFailure("%s is not the path of a file, which ends in its mark", PathText(path))
	case care == "u":
		_, exists := d.FindPath(path)
		return e.Typed("?", noun.Bool(exists))
	case care == "y":
		return e.Typed("[fil=(unit @uvI) dir=(map @ta ~)]", d.folder(path))
	case care == "t":
		var paths []noun.Noun
		for _, file := range d.FilesUnder(path) {
			paths = append(paths, PathNoun(file...))
		}
		return e.Typed("(list path)", noun.List(paths...))
	case care == "z":
		return e.Atom("uvI", d.hash(d.FilesUnder(path))), nil
	case care == "w":
		return e.Typed("[ud=@ud da=@da]", noun.Cons(noun.Uint(1), now))
	case care == "d":
		return e.Typed("(set @tas)", noun.Set(noun.Cord(d.Name), noun.Cord(d.Named(baseName).Name)))
	case care == "a":
		built, failure := d.BuildPath(path)
		if failure != nil {
			return eval.Value{}, failure
		}
		return e.Typed("vase", e.Vase(built))
	case care == "e" && len(path) == 1:
		return d.make(d.marks.Core(path[0]))
	case care == "f" && len(path) == 2:
		return d.make(d.marks.Converter(path[0], path[1]))
	case care == "c" && len(path) == 2:
		gate, failure := d.make(d.marks.Converter(path[0], path[1]))
		if failure != nil {
			return eval.Value{}, failure
		}
		return e.Glue("^-($-(vase vase) |=(given=vase (slam !>(gate) given)))", eval.Named{Face: "gate", Value: gate})
	}
	return eval.Value{}, &eval.Failure{Code: codes.Crash, Message: fmt.Sprintf("this needs a ship: here Clay does not answer %%c%s on this path", care)}
}

// FilesUnder lists, in order, the Clay paths of the desk's own files that are at a path or beneath it.
func (d *Desk) FilesUnder(path []string) [][]string {
	if d.listed == nil {
		for _, file := range d.view.FilesUnder(d.Root) {
			inner, _ := filepath.Rel(d.Root, file)
			extension := filepath.Ext(inner)
			if extension != "" && !strings.HasPrefix(filepath.Base(inner), ".") {
				segments := strings.Split(strings.TrimSuffix(inner, extension), string(filepath.Separator))
				d.listed = append(d.listed, append(segments, extension[1:]))
			}
		}
		slices.SortFunc(d.listed, slices.Compare)
	}
	return slices.DeleteFunc(slices.Clone(d.listed), func(file []string) bool { return !HasPrefix(file, path) })
}

// folder returns the hash of the file at a path, if there is one, and the names beneath it (an arch).
func (d *Desk) folder(path []string) noun.Noun {
	var hash noun.Noun
	var names []noun.Noun
	for _, file := range d.FilesUnder(path) {
		if len(file) == len(path) {
			hash = noun.Cons(noun.Uint(0), d.hash([][]string{file}))
		} else {
			names = append(names, noun.Cons(noun.Cord(file[len(path)]), noun.Uint(0)))
		}
	}
	return noun.Cons(hash, noun.Map(slices.CompactFunc(names, noun.Equal)...))
}

// hash changes whenever some files do, and is 0 for none. It is not the number that a ship would give.
func (d *Desk) hash(files [][]string) noun.Noun {
	if len(files) == 0 {
		return noun.Uint(0)
	}
	sum := sha256.New()
	for _, file := range files {
		path, _ := d.FindPath(file)
		if source, err := d.view.ReadData(path); err == nil {
			fmt.Fprintln(sum, file, len(source.Raw), source.Raw)
		}
	}
	return noun.FromBytes(sum.Sum(nil))
}
