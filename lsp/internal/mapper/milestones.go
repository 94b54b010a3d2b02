package mapper

import (
	"sort"
	"unicode/utf8"
)

// stride is about how many bytes lie between two milestones. Without them, the positions of all the words on a line
// would take the square of its length.
const stride = 256

// milestone is the start of a character on a line, in bytes and in the encoding's units.
type milestone struct{ column, units int }

// lastMilestone returns the last milestone of a line that is not past some place.
func (m *Mapper) lastMilestone(line int, isPast func(milestone) bool) milestone {
	known, ok := m.milestones.Load(line)
	if !ok {
		known, _ = m.milestones.LoadOrStore(line, m.measure(m.line(line)))
	}
	all := known.([]milestone)
	return all[sort.Search(len(all), func(i int) bool { return isPast(all[i]) })-1]
}

func (m *Mapper) measure(line string) []milestone {
	var at milestone
	all := []milestone{at}
	for at.column < len(line) {
		r, size := utf8.DecodeRuneInString(line[at.column:])
		at.column += size
		at.units += m.width(r, size)
		if at.column >= len(all)*stride {
			all = append(all, at)
		}
	}
	return all
}
