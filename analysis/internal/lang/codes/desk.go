package codes

// What compiles, but keeps a ship from accepting a desk. docs/desks.md has an example of each of these and the next.
const (
	NotInDesk = "not-in-desk"
	Bill      = "bill"
	Docket    = "docket"
	Kelvin    = "kelvin"
	BadMark   = "bad-mark"
)

// What compiles, but fails when it runs on a ship.
const (
	MarkMissing   = "mark-missing"
	MarkMismatch  = "mark-mismatch"
	StateMismatch = "state-mismatch"
	ScryPath      = "scry-path"
	Generator     = "generator"
	DuplicateTag  = "duplicate-tag"
)
