package dojo

// A command is what one input asks for. It is one of the types in this group.
type command any

type (
	// showing prints a value, and with `? ` its type too.
	showing struct {
		source   source
		withType bool
	}
	// binding is `=name source`. With no source it forgets the name.
	binding struct {
		name   string
		source source
	}
	// importing is a line that starts with /-, /+, /= or /%.
	importing struct {
		// group, if not "", is a name for all the files together.
		group string
		files []imported
	}
	// poking is `:agent source`, `:agent|generator` or `:~ship/agent source`.
	poking struct {
		ship, agent string
		source      source
	}
	// ordering is `|name arguments`.
	ordering struct{ generator }
	// posing is `|from ~ship command`.
	posing struct {
		ship    string
		command command
	}
)

// imported is a file to be bound to a face, or exposed if that is "". It has a folder and a name, or else a path.
type imported struct {
	face, folder, name string
	path               []string
}

// A source gives a value. It is one of the types in this group.
type source any

type (
	// expression is Hoon.
	expression string
	// generator is `+desk!path/name first second, =name value`.
	generator struct {
		desk       string
		path       []string
		positional []source
		named      []option
	}
	// thread is `-desk!name first second`.
	thread struct {
		name      string
		arguments []source
	}
	// marked is `&mark source`.
	marked struct {
		mark   string
		source source
	}
	// example is `*&mark`, the mark's default.
	example struct{ mark string }
	// applied is `_gate source`.
	applied struct {
		gate   expression
		source source
	}
	// tuple is `[first second]`, where some part is not Hoon.
	tuple []source
)

// option is a named argument. Its source may be nil.
type option struct {
	name   string
	source source
}
