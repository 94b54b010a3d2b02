package clay

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Cage is a value with its mark.
type Cage struct {
	Mark string
	eval.Value
}

// NounMark is the mark of a value that has no other.
const NounMark = "noun"

// HasMark reports whether a mark has a file.
func (d *Desk) HasMark(mark string) bool {
	_, ok := d.Find("mar", mark)
	return ok
}

// make builds what the desk's marks have planned.
func (d *Desk) make(part *ford.Part, problem *ford.Problem) (eval.Value, *eval.Failure) {
	if problem != nil {
		return eval.Value{}, &eval.Failure{Code: problem.Code(), Message: problem.Message}
	}
	return d.Evaluator.Build(d.marks.Locator(), part)
}

// Convert gives a cage another mark, through the +grow of the one or the +grab of the other (a tube).
func (d *Desk) Convert(cage Cage, mark string) (Cage, *eval.Failure) {
	if cage.Mark == mark {
		return cage, nil
	}
	gate, failure := d.make(d.marks.Converter(cage.Mark, mark))
	if failure != nil {
		return Cage{}, failure
	}
	value, failure := d.Evaluator.Call(gate, cage.Value)
	if failure != nil && cage.Mark == NounMark {
		return Cage{}, d.refusal(mark, failure)
	}
	return Cage{mark, value}, eval.Because(failure, "the conversion from %%%s to %%%s failed", cage.Mark, mark)
}

// Validate gives a noun from another ship the type of its mark (+vale).
func (d *Desk) Validate(mark string, content noun.Noun) (Cage, *eval.Failure) {
	if mark == NounMark {
		return Cage{mark, eval.Untyped(content)}, nil
	}
	gate, failure := d.validator(mark)
	if failure != nil {
		return Cage{}, failure
	}
	value, failure := d.Evaluator.Call(gate, eval.Untyped(content))
	if failure != nil {
		return Cage{}, d.refusal(mark, failure)
	}
	return Cage{mark, value}, nil
}

func (d *Desk) validator(mark string) (eval.Value, *eval.Failure) {
	file, failure := d.make(d.marks.File(mark))
	if failure != nil {
		return eval.Value{}, failure
	}
	gate, failure := d.Evaluator.Glue("noun:grab:mark", eval.Named{Face: "mark", Value: file})
	return gate, eval.Because(failure, "the mark %%%s cannot take a noun", mark)
}

// refusal says that a mark turned a noun down, and what it wants.
func (d *Desk) refusal(mark string, cause *eval.Failure) *eval.Failure {
	gate, failure := d.validator(mark)
	if failure != nil {
		return failure
	}
	wanted := d.Evaluator.TypeOf(gate, "$")
	return eval.Because(cause, "the mark %%%s refuses this value; it takes %s", mark, d.Evaluator.Spell(wanted))
}

// Example returns a mark's default value.
func (d *Desk) Example(mark string) (Cage, *eval.Failure) {
	file, failure := d.make(d.marks.File(mark))
	if failure != nil {
		return Cage{}, failure
	}
	value, failure := d.Evaluator.Glue("+<.mark", eval.Named{Face: "mark", Value: file})
	return Cage{mark, value}, failure
}
