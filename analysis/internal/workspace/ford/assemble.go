package ford

import (
	"context"
	"maps"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Built is a type and, where values are wanted, a value of it.
type Built struct {
	Type  *types.Type
	Value noun.Noun
}

// Maker gives meaning to code. One gives types alone, and package eval has one that also gives values.
type Maker interface {
	// File returns the product of a file.
	File(file *File, subject Built) Built
	// Glue returns the product of a part's glue.
	Glue(part *Part, subject Built) Built
	// Example returns the type of an expression.
	Example(n *ast.Node, subject *types.Type) *types.Type
}

// Assembler puts subjects together from the kernel and imports, in the same way for checking and for running.
type Assembler struct {
	assembly
	// earlier is what the assembler of an earlier plan with the same imports made.
	earlier     assembly
	plan        *Plan
	kernel      Built
	maker       Maker
	wantsValues bool
}

// assembly is what has been made in one universe.
type assembly struct {
	universe *types.Universe
	subjects map[*File]Built
	products map[*File]Built
	parts    map[*Part]Built
}

func made[K comparable](key K, earlier, now map[K]Built) (Built, bool) {
	if built, ok := earlier[key]; ok {
		return built, true
	}
	built, ok := now[key]
	return built, ok
}

// NewAssembler returns an assembler that gives values as well as types.
func (p *Plan) NewAssembler(universe *types.Universe, kernel Built, maker Maker) *Assembler {
	return &Assembler{assembly{universe, map[*File]Built{}, map[*File]Built{}, map[*Part]Built{}}, p.earlierAssembly(universe), p, kernel, maker, true}
}

func (p *Plan) typeAssembler(r *realm) *Assembler {
	a := p.NewAssembler(r.world.Universe, Built{Type: r.kernel}, typeMaker{p.ctx, r})
	a.wantsValues = false
	return a
}

// Twin returns a copy of the plan for another goroutine to ask about types while this one is checked.
func (p *Plan) Twin() *Plan {
	p.CheckedSubject() // so that it is made once
	twin, assembler := *p, *p.checking
	assembler.plan = &twin
	assembler.assembly = assembler.clone()
	twin.checking = &assembler
	return &twin
}

func (a assembly) clone() assembly {
	return assembly{a.universe, maps.Clone(a.subjects), maps.Clone(a.products), maps.Clone(a.parts)}
}

func (a *Assembler) pair(head, tail Built) Built {
	pair := Built{Type: a.universe.Cell(head.Type, tail.Type)}
	if a.wantsValues {
		pair.Value = noun.Cons(head.Value, tail.Value)
	}
	return pair
}

// Subject returns the subject of a file, or the kernel for nil.
func (a *Assembler) Subject(file *File) Built {
	if file == nil {
		return a.kernel
	}
	if subject, ok := made(file, a.earlier.subjects, a.subjects); ok {
		return subject
	}
	subject := a.kernel
	if a.plan.Context.NockApp {
		// Here an earlier import hides a later one, and in a desk the reverse.
		imports := Built{Type: a.universe.ConstantAtom("n", noun.Uint(0))}
		for _, item := range file.Imports {
			imports = a.pair(imports, a.imported(file, item, subject))
		}
		subject = a.pair(imports, subject)
	} else {
		for _, item := range file.Imports {
			subject = a.pair(a.imported(file, item, subject), subject)
		}
	}
	a.subjects[file] = subject
	return subject
}

func (a *Assembler) imported(file *File, item *Import, subject Built) Built {
	built := Built{Type: types.UnknownType}
	if item.Part != nil {
		built = a.Part(item.Part, subject)
	}
	if item.Face != "" {
		var binder *ast.Node
		if a.universe.Purpose == types.Browsing {
			binder = &ast.Node{Op: ast.Face, Name: item.Face, Owner: file.Tree.Root, Span: item.FaceSpan}
		}
		built.Type = a.universe.Face(item.Face, built.Type, binder)
	}
	return built
}

// Product returns the product of a file.
func (a *Assembler) Product(file *File) Built {
	product, ok := made(file, a.earlier.products, a.products)
	if !ok {
		product = a.maker.File(file, a.Subject(file))
		a.products[file] = product
	}
	return product
}

// Part returns a part. Only the spec of a folder sees the importer's subject so far.
func (a *Assembler) Part(part *Part, importer Built) Built {
	if part.File != nil {
		return a.Product(part.File)
	}
	built, ok := made(part, a.earlier.parts, a.parts)
	switch {
	case ok:
		return built
	case part.Data != nil:
		u := a.universe
		built.Type = u.Cell(u.Face("p", u.Atom("ud"), nil), u.Face("q", u.AnyAtom, nil))
		if a.wantsValues {
			bytes := noun.Cord(part.Data.Raw)
			size := len(part.Data.Raw)
			if a.plan.Context.NockApp {
				size = bytes.ByteLen()
			}
			built.Value = noun.Cons(noun.Uint(uint64(size)), bytes)
		}
	case part.Spec != nil:
		built.Type = a.maker.Example(mapOf(part.Spec), importer.Type)
		var entries []noun.Noun
		for _, input := range part.Inputs {
			entries = append(entries, noun.Cons(noun.Cord(input.Name), a.Part(input.Part, importer).Value))
		}
		built.Value = noun.Map(entries...)
	default:
		built = a.maker.Glue(part, a.glueSubject(part))
	}
	a.parts[part] = built
	return built
}

func (a *Assembler) glueSubject(part *Part) Built {
	subject := a.kernel
	for _, input := range slices.Backward(part.Inputs) {
		built := a.Part(input.Part, Built{})
		built.Type = a.universe.Face(input.Name, built.Type, nil)
		subject = a.pair(built, subject)
	}
	return subject
}

type typeMaker struct {
	ctx   context.Context
	realm *realm
}

func (m typeMaker) File(file *File, subject Built) Built {
	return Built{Type: m.realm.product(m.ctx, file, subject.Type)}
}

func (m typeMaker) Glue(part *Part, subject Built) Built {
	return Built{Type: m.realm.checkGlue(m.ctx, subject.Type, part.Glue).product}
}

func (m typeMaker) Example(n *ast.Node, subject *types.Type) *types.Type {
	return m.realm.infer(m.ctx, subject, n)
}

// Browser answers questions about the code of a plan, with types that know where each name is bound.
type Browser struct {
	World *check.World
	*Assembler
}

// Browse returns a browser for the plan.
func (p *Plan) Browse() Browser {
	r := p.Library.browsingRealm()
	a := p.typeAssembler(r)
	a.Subject(p.Root)
	a.Keep()
	return Browser{r.world, a}
}

func (l *Library) browsingRealm() *realm {
	const mostEntries = 1_000_000
	slot := &l.browsing
	// Every edit makes new types here, but they are formed only as far as each question needs, so starting over is cheap.
	if r := slot.Load(); r != nil && r.world.Size() > mostEntries {
		slot.CompareAndSwap(r, nil)
	}
	return l.realm(slot, types.Browsing)
}
