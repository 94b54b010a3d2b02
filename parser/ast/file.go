package ast

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
)

// File is a parsed Hoon file or a lone expression.
type File struct {
	// Name identifies the file in the arms that come from it.
	Name    string
	Text    string
	Imports []Import
	// Root is a nameless arm that starts at byte 0 and holds the code outside all arms. A file is a sequence of
	// expressions, each the subject of the next, so Root.Body is an implied TisSig.
	Root *Arm
	// Options identifies the parser's options, since arms may be reused only under the same ones.
	Options string

	placeArms sync.Once
	starts    map[*Arm]int32
}

// Arm is a named arm, and the unit of reuse: nothing in it depends on where in the file it stands.
type Arm struct {
	// Name is empty for $.
	Name string
	// File is the name of the file, and Path the names of the enclosing arms and this one, joined by colons.
	File, Path string
	// IsMold marks a +$ arm. Its Body is an implied KetCol around an implied SpecName around the written spec,
	// or a Hole if what is written is no spec at all.
	IsMold   bool
	NameSpan Span
	// Length runs from the ++ or +$ to the end of the body.
	Length int32
	Body   *Node
	// Nested lists, in order, the arms of all the cores written directly in this arm.
	Nested []Member
	// Errors and Comments leave out those of nested arms.
	Errors   []Error
	Comments []Span
	// Reading is the parser's own record, by which it decides whether the arm may be reused. It is internal: other
	// programs must not read or set it.
	Reading Reading

	// Digests is the checker's cache of a digest of Body. It is internal: other programs must not read or set it.
	Digests [4]atomic.Uint64
}

// Reading is what the parse of an arm depended on, beside the arm's own text, and what it tells the enclosing arm.
type Reading struct {
	// Column is where the arm starts on its line, and Lookahead how many bytes from there were consulted.
	Column, Lookahead int32
	// Height is how deeply forms nest in the arm.
	Height int32
	// Stop is where the real parser gives up, if it does so in this arm or a nested one, and otherwise 0.
	Stop int32
	// Traced is whether tracing was on at the arm's start.
	Traced bool
	// Ragged is whether indentation suggests that a core in the arm does not end where the grammar ends it,
	// Fenced whether the enclosing arm had indentation decide, and Mended whether this arm or a nested one did.
	Ragged, Fenced, Mended bool
	// Open is whether an error in the arm already accounts for the file's ending too soon.
	Open bool
}

// Core is the arms of one core, in written order. Names may repeat; that is for the checker to refuse.
type Core struct {
	Arms     []Member
	Chapters []Chapter

	// Memo is the checker's cache of what it derives from the core. It is internal: other programs must not read or
	// set it.
	Memo atomic.Value
}

// Member places an arm within the arm that encloses it.
type Member struct {
	Arm *Arm
	// Offset is where Arm starts, relative to the enclosing arm.
	Offset int32
	// Chapter indexes Core.Chapters, and is -1 in a core that has none.
	Chapter int32
}

// Chapter is a +| heading.
type Chapter struct {
	Name string
	Span Span
}

// Error is a syntax error. Its spans are relative to the arm that holds it.
type Error struct {
	Span    Span
	Message string
	// Help, if any, is a way out.
	Help string
	// Related points at other places that explain the error, such as where parsing stopped.
	Related []Remark
	// Fix, if any, is an edit that removes the error.
	Fix *Fix
	// Limit marks input that is too large or too deep to parse, rather than wrong.
	Limit bool
	// Once marks an error that File.Errors reports only at the first place with the same Message.
	Once bool
}

// Remark is a message about a place.
type Remark struct {
	Span    Span
	Message string
}

// Fix replaces a span with Text.
type Fix struct {
	Title string
	Span  Span
	Text  string
}

// ImportKind is the Ford rune of an import.
type ImportKind uint8

const (
	ImportKelvin    ImportKind = iota // /?  310
	ImportStructure                   // /-  name
	ImportLibrary                     // /+  name
	ImportFile                        // /=  face  /path
	ImportFolder                      // /~  face  spec  /path
	ImportMark                        // /%  face  %mark
	ImportConverter                   // /$  face  %from  %to
	ImportData                        // /*  face  %mark  /path
	ImportConstant                    // /#  name, in a NockApp
	ImportUnknown                     // /@ or another rune that only some program's own build system has
)

// Import is one imported item; a /- or /+ line with commas gives several. Its spans count from the file's start.
type Import struct {
	Kind ImportKind
	// Rune covers the two glyphs, and Span the item alone.
	Rune, Span Span
	// Face is empty where the import is exposed with *. FaceSpan equals TargetSpan where the name is also the face.
	Face     string
	FaceSpan Span
	// Name is the target of /-, /+ and /#, and Path that of /=, /~ and /*.
	Name       string
	Path       []string
	TargetSpan Span
	// Marks holds the one mark of /% and /*, or the two of /$.
	Marks []string
	// Spec is the type that /~ asks of each file.
	Spec *Node
}

// Arms calls visit on every arm, the root first, with the offset at which it starts in the file.
func (f *File) Arms(visit func(arm *Arm, start int32)) { walkArms(f.Root, 0, visit) }

func walkArms(arm *Arm, start int32, visit func(*Arm, int32)) {
	visit(arm, start)
	for _, member := range arm.Nested {
		walkArms(member.Arm, start+member.Offset, visit)
	}
}

// Start returns the offset at which arm starts, and false if the arm is not part of this tree.
func (f *File) Start(arm *Arm) (int32, bool) {
	f.placeArms.Do(func() {
		f.starts = map[*Arm]int32{}
		f.Arms(func(arm *Arm, start int32) { f.starts[arm] = start })
	})
	start, ok := f.starts[arm]
	return start, ok
}

// Errors returns every syntax error in order, with spans that count from the file's start. If none covers the
// place where the real parser gives up, the nearest gets a remark there.
func (f *File) Errors() []Error {
	var all []Error
	f.Arms(func(arm *Arm, start int32) {
		for _, e := range arm.Errors {
			all = append(all, e.shift(start))
		}
	})
	slices.SortStableFunc(all, func(a, b Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	reported := map[string]bool{}
	all = slices.DeleteFunc(all, func(e Error) bool {
		repeat := e.Once && reported[e.Message]
		reported[e.Message] = true
		return repeat
	})
	remarkOnStop(all, f.Root.Reading.Stop)
	return all
}

func remarkOnStop(errors []Error, stop int32) {
	if stop == 0 || len(errors) == 0 {
		return
	}
	nearest := &errors[0]
	for i, e := range errors {
		if e.Span.Contains(stop) {
			return
		}
		if e.Span.Start <= stop {
			nearest = &errors[i]
		}
	}
	if !nearest.Limit {
		nearest.Related = append(nearest.Related, Remark{Span{stop, stop}, "the Hoon compiler stops here"})
	}
}

func (e Error) shift(delta int32) Error {
	e.Span = e.Span.Shift(delta)
	related := e.Related
	e.Related = nil
	for _, remark := range related {
		e.Related = append(e.Related, Remark{remark.Span.Shift(delta), remark.Message})
	}
	if e.Fix != nil {
		e.Fix = &Fix{e.Fix.Title, e.Fix.Span.Shift(delta), e.Fix.Text}
	}
	return e
}
