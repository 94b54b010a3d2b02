package ford

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The imports /%, /$ and /* are made by running small pieces of Hoon on the files in mar/.

// ownRevisions is the core of a mark whose +grad handles revisions itself.
const ownRevisions = `
=/  value   _+<.mark
=/  change  _*diff:grad:mark
^-  (nave:clay value change)
|%
++  vale  noun:grab:mark
++  form  form:grad:mark
++  diff  |=([from=value to=value] (diff:~(grad mark from) to))
++  pact  |=([from=value by=change] (pact:~(grad mark from) by))
++  join
  |=  [one=change two=change]
  ^-  (unit (unit change))
  ?.(=(one two) [~ (join:grad:mark one two)] ~)
++  mash
  |=  [one=[=ship =desk dif=change] two=[=ship =desk dif=change]]
  ^-  (unit change)
  ?.(=(dif.one dif.two) [~ (mash:grad:mark one two)] ~)
--`

// borrowedRevisions is the core of a mark whose +grad names another to convert to and from.
const borrowedRevisions = `
=/  value   _+<.mark
=/  change  _*diff:other
^-  (nave:clay value change)
|%
++  vale  noun:grab:mark
++  form  form:other
++  diff  |=([from=value to=value] ^-(change (diff:other (there from) (there to))))
++  pact  |=([from=value by=change] ^-(value (back (pact:other (there from) by))))
++  join  join:other
++  mash  mash:other
--`

func (p *Plan) glue(code string, inputs ...Input) *Part {
	return &Part{Glue: p.Library.Glue(strings.TrimSpace(code)), Inputs: inputs}
}

// once makes a part the first time that it is asked for, and refuses one that needs itself.
func (p *Plan) once(key string, make func() (*Part, *Problem)) (*Part, *Problem) {
	part, isStarted := p.parts[key]
	switch {
	case part != nil:
		return part, nil
	case isStarted:
		return nil, problem("%s needs itself in order to be built", key)
	}
	p.parts[key] = nil
	part, trouble := make()
	p.parts[key] = part
	if trouble != nil {
		delete(p.parts, key)
	}
	return part, trouble
}

func (p *Plan) markFile(mark string) (*Part, *Problem) {
	path := p.lookUp(func(p *Plan) string { path, _ := p.Context.FindNamed("mar", mark); return path })
	if path == "" {
		return nil, p.missing("mar/" + mark + ".hoon")
	}
	return p.hoonFile(path)
}

// look returns the bare type of a chain of names in a mark's file, or nil if it has no such thing. With no kernel
// that may be in doubt, and the type is then unknown.
func (p *Plan) look(file *Part, names string) *types.Type {
	subject, code := p.checking.Part(file, Built{}).Type, p.Library.Glue(names)
	var found *types.Type
	if p.looker == nil {
		p.looker = p.NewChecker()
	}
	c := p.looker
	c.Faults = nil
	c.Refill()
	if !c.Guard(code, func() { found = c.Bare(c.Infer(subject, code)) }) {
		p.looker = nil
	}
	if slices.ContainsFunc(c.Faults, (*types.Fault).IsError) {
		return nil
	}
	return found
}

func (p *Plan) hasArm(file *Part, core, arm string) bool {
	t := p.look(file, core)
	if t == nil || t.Kind != types.Core {
		return t != nil && t.Kind == types.Unknown
	}
	_, ok := t.Def().Find(arm)
	return ok
}

// namedMark returns the mark that a constant type names.
func namedMark(t *types.Type) (string, bool) {
	if t == nil {
		return "", false
	}
	value, ok := t.Constant()
	return value.Text(), ok
}

// markCore makes what /% imports (a nave).
func (p *Plan) markCore(mark string) (*Part, *Problem) {
	return p.once("the mark %"+mark, func() (*Part, *Problem) {
		file, trouble := p.markFile(mark)
		if trouble != nil {
			return nil, trouble
		}
		other, borrows := namedMark(p.look(file, "grad"))
		if !borrows {
			return p.glue(ownRevisions, Input{"mark", file}), nil
		}
		core, coreTrouble := p.markCore(other)
		there, thereTrouble := p.converter(mark, other)
		back, backTrouble := p.converter(other, mark)
		if trouble := firstProblem(coreTrouble, thereTrouble, backTrouble); trouble != nil {
			return nil, trouble
		}
		return p.glue(borrowedRevisions, Input{"mark", file}, Input{"other", core}, Input{"there", there}, Input{"back", back}), nil
	})
}

func firstProblem(problems ...*Problem) *Problem {
	for _, p := range problems {
		if p != nil {
			return p
		}
	}
	return nil
}

// converter makes what /$ imports: a gate from one mark to another.
func (p *Plan) converter(from, to string) (*Part, *Problem) {
	return p.once(fmt.Sprintf("the conversion from %%%s to %%%s", from, to), func() (*Part, *Problem) {
		switch {
		case from == to:
			return p.glue("same"), nil
		case from == "mime" && to == "hoon":
			return p.glue("|=(file=mime q.q.file)"), nil
		}
		source, sourceTrouble := p.markFile(from)
		if source != nil && p.hasArm(source, "grow", to) {
			return p.glue("|:(value=+<.mark "+to+":~(grow mark value))", Input{"mark", source}), nil
		}
		target, targetTrouble := p.markFile(to)
		var grabbed *types.Type
		if target != nil && (p.Library.Dialect.GrabsAnyName() || p.hasArm(target, "grab", from)) {
			grabbed = p.look(target, from+":grab")
		}
		via, isIndirect := namedMark(grabbed)
		if grabbed != nil && !isIndirect {
			return p.glue(from+":grab:mark", Input{"mark", target}), nil
		}
		if source != nil && p.Library.Dialect.ConvertsThroughMarks() {
			if via, ok := namedMark(p.look(source, to+":jump")); ok {
				return p.twoStepConverter(from, via, to)
			}
		}
		if isIndirect {
			return p.twoStepConverter(from, via, to)
		}
		if to == "noun" {
			return p.glue("same"), nil
		}
		return nil, firstProblem(sourceTrouble, targetTrouble,
			problem("there is no conversion from %%%s to %%%s: the first has no `%[2]s` in its +grow, and the second no `%[1]s` in its +grab", from, to))
	})
}

func (p *Plan) twoStepConverter(from, via, to string) (*Part, *Problem) {
	if !p.Library.Dialect.ConvertsThroughMarks() {
		return nil, problem("the +grab of %%%s names the mark %%%s, but this kernel wants a gate there", to, via)
	}
	first, firstTrouble := p.converter(from, via)
	second, secondTrouble := p.converter(via, to)
	if trouble := firstProblem(firstTrouble, secondTrouble); trouble != nil {
		return nil, trouble
	}
	return p.glue("|=(_+<.first (second (first +<)))", Input{"first", first}, Input{"second", second}), nil
}

// data makes what /* imports: a file's content, converted to a mark.
func (p *Plan) data(mark string, segments []string) (*Part, *Problem) {
	path := p.lookUp(func(p *Plan) string { path, _ := p.Context.FindPath(segments); return path })
	if path == "" || len(segments) < 2 {
		return nil, p.missing(strings.Join(segments[:max(0, len(segments)-1)], "/") + "." + strings.Join(segments[max(0, len(segments)-1):], ""))
	}
	extension := segments[len(segments)-1]
	bytes, trouble := p.once(path, func() (*Part, *Problem) { return p.bytes(path) })
	if trouble != nil || p.Context.NockApp {
		return bytes, trouble
	}

	stored, trouble := p.stored(extension, Input{"bytes", bytes})
	if trouble != nil || extension == mark {
		return stored, trouble
	}
	convert, trouble := p.converter(extension, mark)
	if trouble != nil {
		return nil, trouble
	}
	return p.glue("(convert stored)", Input{"convert", convert}, Input{"stored", stored}), nil
}

func (p *Plan) bytes(path string) (*Part, *Problem) {
	source, err := p.view.ReadData(path)
	if err != nil {
		p.neverReuse()
		trouble := problem("`%s` cannot be read: %v", p.Name(path), err)
		trouble.IsLimit = errors.Is(err, project.ErrDataTooLarge)
		return nil, trouble
	}
	p.lookups = append(p.lookups, func(later *Plan) bool {
		now, _ := later.view.ReadData(path)
		return now == source
	})
	return &Part{Data: source}, nil
}

// stored makes a file's value as a ship would hold it, under the mark of its extension.
func (p *Plan) stored(extension string, bytes Input) (*Part, *Problem) {
	switch extension {
	case "hoon":
		return p.glue("`@t`q.bytes", bytes), nil
	case "mime":
		return p.glue("`mime`[/application/octet-stream bytes]", bytes), nil
	}
	file, trouble := p.markFile(extension)
	if trouble != nil {
		return nil, trouble
	}
	convert, trouble := p.converter("mime", extension)
	if trouble != nil && trouble.IsMissing && p.Library.IsBuiltin {
		// The base desk's mar/mime.hoon may have the conversion, as it does for %jam.
		convert = p.glue("|=([* * bytes=@] (noun:grab:mark bytes))", Input{"mark", file})
		convert.IsTrusted = true
		trouble = nil
	}
	if trouble != nil {
		return nil, problem("a ship cannot take in a .%s file, because the mark %%%[1]s has no `mime` in its +grab", extension)
	}
	if trouble := p.unreadable(extension, file); trouble != nil {
		return nil, trouble
	}
	// A ship converts when the file is committed, and checks the outcome only by its value, so no type error is due.
	part := p.glue("^+(+<.mark (convert /application/octet-stream bytes))", Input{"mark", file}, Input{"convert", convert}, bytes)
	part.IsTrusted = true
	return part, nil
}

// unreadable says why Clay cannot read a file of some mark, or returns nil. To read one it builds the mark's whole
// core, +grad and all (+page-to-cage).
func (p *Plan) unreadable(mark string, file *Part) *Problem {
	const refusal = "a ship cannot read a .%s file, because the mark %%%[1]s %s"
	if p.look(file, "grad") == nil {
		return problem(refusal, mark, "has no +grad")
	}
	if p.Library.IsBuiltin {
		return nil // the rest needs Clay's types, and often the base desk's marks
	}
	core, trouble := p.markCore(mark)
	if trouble != nil {
		refused := problem(refusal, mark, "cannot be built: "+trouble.Message)
		refused.Help = trouble.Help
		return refused
	}
	if fault := p.PartFault(core); fault != nil {
		return problem(refusal, mark, "lacks what Clay needs of its +grab or +grad: "+fault.Code)
	}
	return nil
}

// mapOf returns an example of a map from names to a spec.
func mapOf(spec *ast.Node) *ast.Node {
	made := func(op ast.Op, kids ...*ast.Node) *ast.Node {
		return &ast.Node{Op: op, Owner: spec.Owner, Span: spec.Span, Kids: kids}
	}
	builder, key := made(ast.Wing), made(ast.SpecBase)
	builder.Wing = ast.Limbs{{Name: "map"}}
	key.Num = ast.BaseAtom
	key.Name = "ta"
	return made(ast.KetTar, made(ast.SpecMake, builder, key, spec))
}
