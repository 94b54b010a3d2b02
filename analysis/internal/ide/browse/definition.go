package browse

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Kind is the sort of thing that a name is.
type Kind uint8

const (
	Face Kind = iota
	Alias
	Arm
	// Import is the face that an import line puts on a file.
	Import
	// Tag is a constant in a structure, such as the head of a union's case.
	Tag
)

// Form says how a name is written where it is bound.
type Form uint8

const (
	// Spelled is the name itself.
	Spelled Form = iota
	// Shorthand takes the name from something else: a mold in =name, or a file in /+  name.
	Shorthand
	// Unwritten is a name that an expansion makes up, such as the $ of a gate or the i and t of a tape.
	Unwritten
)

// Definition is the place where a name is bound.
type Definition struct {
	// Place covers the name, or the text that it is taken from.
	ford.Place
	Name string
	Kind Kind
	Form Form
	// Whole covers all of an arm, of an import or of a shorthand from its =. Otherwise it is the name.
	Whole ast.Span
	// Arm is the arm that is defined, if it is a written one.
	Arm *ast.Arm
}

// Key identifies a definition across the plans of one snapshot.
type Key struct {
	Path  string
	Start int32
	Name  string
}

// Key returns the definition's identity.
func (d *Definition) Key() Key { return Key{d.Source.Path, d.Span.Start, d.Name} }

// Define returns where a limb's name is bound, or nil. Of several places, as in the cases of a union, it gives the first.
func (f *File) Define(name string, binding check.Binding) *Definition {
	if all := f.Definitions(name, binding); len(all) > 0 {
		return all[0]
	}
	return nil
}

// Definitions returns every place where a limb's name may be bound, in written order.
func (f *File) Definitions(name string, binding check.Binding) []*Definition {
	var all []*Definition
	add := func(d *Definition) {
		if d != nil && !slices.ContainsFunc(all, func(other *Definition) bool { return other.Key() == d.Key() }) {
			all = append(all, d)
		}
	}
	switch core := binding.Core; {
	case binding.Face != nil:
		for _, face := range binding.Faces() {
			add(f.DefineFace(face))
		}
	case core == nil:
	case core.Kind == types.Fork:
		for _, member := range core.Members() {
			add(f.DefineArm(member, name))
		}
	default:
		add(f.DefineArm(core, name))
	}
	slices.SortFunc(all, compareDefinitions)
	return all
}

func compareDefinitions(a, b *Definition) int {
	return cmp.Or(strings.Compare(a.Source.Path, b.Source.Path), cmp.Compare(a.Span.Start, b.Span.Start))
}

// DefineArm returns where an arm of a core is written, or nil.
func (f *File) DefineArm(core *types.Type, name string) *Definition {
	if core.Kind != types.Core {
		return nil
	}
	def := core.Def()
	i, ok := def.Find(name)
	if !ok {
		return nil
	}
	if written := expand.WrittenArm(def.Arm(i)); written != nil {
		return f.DefineWritten(written)
	}
	return f.defineCore(def)
}

// defineCore points at the rune that forms a core.
func (f *File) defineCore(def *types.Def) *Definition {
	place, ok := f.Plan.Locate(def.Node.Owner, def.Node.Span)
	if !ok {
		return nil
	}
	whole := place.Span
	place.Span.End = min(place.Span.End, place.Span.Start+int32(len("|=")))
	return &Definition{Place: place, Kind: Arm, Form: Unwritten, Whole: whole}
}

// DefineWritten returns the definition that a written arm is, or nil if its file is not in the plan.
func (f *File) DefineWritten(arm *ast.Arm) *Definition {
	d, ok := f.defined[arm]
	if ok {
		return d
	}
	if syntax, current := f.Plan.Current(arm); current != nil {
		start, _ := syntax.Tree.Start(current)
		d = &Definition{
			Place: ford.Place{Syntax: syntax, Span: current.NameSpan.Shift(start)},
			Name:  current.Name, Kind: Arm, Whole: ast.Span{Start: start, End: start + current.Length}, Arm: current,
		}
	}
	f.defined[arm] = d
	return d
}

// DefineFace returns where a face or an alias is bound, or nil.
func (f *File) DefineFace(face *types.Type) *Definition {
	if face.Origin() == nil {
		return nil
	}
	return f.defineFace(face.Origin())
}

func (f *File) defineFace(binder *ast.Node) *Definition {
	d, ok := f.defined[binder]
	if !ok {
		if place, ok := f.Plan.Locate(binder.Owner, binder.Span); ok {
			d = faceAt(place, binder)
		}
		f.defined[binder] = d
	}
	return d
}

func faceAt(place ford.Place, binder *ast.Node) *Definition {
	d := &Definition{Place: place, Name: binder.Name, Whole: place.Span}
	text := place.Text()
	switch {
	case binder.Op == ast.Alias:
		d.Kind = Alias
	case binder.Num == ast.FaceBorrowed && strings.HasPrefix(text, "="):
		d.Form, d.Span = Shorthand, lentName(text, d.Name).Shift(d.Span.Start)
		return d
	case binder.Owner.Length == 0 || binder.Owner.Path == "":
		for _, item := range place.Tree.Imports {
			if item.Face != "" && item.FaceSpan == place.Span {
				return importAt(place.Syntax, item)
			}
		}
	}
	if text != d.Name && (text != "$" || d.Name != "") {
		d.Form = Unwritten
	}
	return d
}

// lentName finds in a shorthand, such as =name:lib or =old=name, the text that the face is made from.
func lentName(shorthand, face string) ast.Span {
	i := strings.Index(strings.ReplaceAll(shorthand, "=", "-"), face)
	if i < 0 {
		return ast.Span{End: int32(len(shorthand))}
	}
	return ast.Span{Start: int32(i), End: int32(i + len(face))}
}

func importAt(syntax *ford.Syntax, item ast.Import) *Definition {
	d := &Definition{Place: ford.Place{Syntax: syntax, Span: item.FaceSpan}, Name: item.Face, Kind: Import, Whole: item.Span}
	if item.FaceSpan == item.TargetSpan {
		d.Form = Shorthand
	}
	return d
}

// DefineImport returns the face that an import of this file binds, or nil if it has none.
func (f *File) DefineImport(item ast.Import) *Definition {
	if item.Face == "" {
		return nil
	}
	return importAt(f.Syntax, item)
}

// IsInLibrary reports whether a definition lies in the kernel or the built-in library.
func (f *File) IsInLibrary(d *Definition) bool {
	return slices.ContainsFunc(f.Plan.Library.Files(), func(file *ford.Syntax) bool { return file.Source.Path == d.Source.Path })
}
