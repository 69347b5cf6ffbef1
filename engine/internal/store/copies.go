package store

import (
	"iter"
	"slices"
	"strconv"
)

// This file copies locals, for a transaction to put back or for a new job.

// Copy is a copy of all of a local.
type Copy struct {
	symbol *Symbol
	nodes  []Node // but for its containers

	// The rest is for a variable that has a handle.
	variable   *Aliased
	containers []container
	// repeated says that an earlier copy has what is in it.
	repeated bool
}

// savepoint is what one TSTART copied, or one exclusive NEW kept.
type savepoint struct {
	copies []Copy
	height int32
	all    bool // it is a TSTART *
}

// CopyLocals copies some locals, and then each variable that their containers
// lead to, under its handle.
func (s *Store) CopyLocals(symbols []*Symbol) (copies []Copy) {
	if s.aliases == nil {
		copies = make([]Copy, len(symbols))
		for i, symbol := range symbols {
			copies[i].symbol, copies[i].nodes = symbol, symbol.Storage().Copy(nil)
		}
		return copies
	}
	seen := map[*Aliased]bool{}
	add := func(symbol *Symbol) {
		c := Copy{symbol: symbol, variable: s.aliasedAs(symbol)}
		if c.repeated = seen[c.variable]; !c.repeated {
			c.nodes, c.containers = symbol.Storage().Copy(nil), s.containersOf(c.variable, nil)
			c.nodes = slices.DeleteFunc(c.nodes, func(n Node) bool { return s.Contained(symbol, n.Key) != nil })
		}
		seen[c.variable], copies = c.variable != nil, append(copies, c)
	}
	for _, symbol := range symbols {
		add(symbol)
	}
	for i := 0; i < len(copies); i++ {
		for _, c := range copies[i].containers {
			if !seen[c.target] {
				add(c.target.Handle)
			}
		}
	}
	return copies
}

// Save is CopyLocals for a level of a transaction. What is copied lives until Unsave.
func (s *Store) Save(symbols []*Symbol, all bool) []Copy {
	copies := s.CopyLocals(symbols)
	for i := range copies {
		if a := copies[i].variable; a != nil {
			a.saved++
		}
	}
	s.savepoints = append(s.savepoints, savepoint{slices.Clip(copies), s.Height(), all})
	return copies
}

// adopt counts a name that had nothing to copy at a TSTART * among what that saved.
func (j *Job) adopt(symbol *Symbol) {
	hides := func(h hidden) bool {
		return h.symbol == symbol && !h.lent || h.kept != nil && !slices.Contains(*h.kept, symbol)
	}
	for i := range j.savepoints {
		point := &j.savepoints[i]
		if point.all && symbol.Class == Local && !slices.ContainsFunc(j.hidden[min(point.height, j.Height()):], hides) &&
			!slices.ContainsFunc(point.copies, func(c Copy) bool { return c.symbol == symbol }) {
			point.copies = append(point.copies, Copy{symbol: symbol})
		}
	}
}

// Unsave drops all but the first few levels that were saved.
func (s *Store) Unsave(levels int) {
	for last := len(s.savepoints) - 1; last >= levels; last-- {
		for i := range s.savepoints[last].copies {
			if a := s.savepoints[last].copies[i].variable; a != nil {
				a.saved--
				s.settle(a)
			}
		}
		s.savepoints[last], s.savepoints = savepoint{}, s.savepoints[:last]
	}
}

// exclusives lists the names that each of a job's exclusive NEWs has kept.
func (j *Job) exclusives() (list []savepoint) {
	if j.aliases != nil {
		return j.aliases.exclusives
	}
	for height, h := range j.hidden {
		if h.kept != nil {
			list = append(list, j.exclusive(*h.kept, int32(height)))
		}
	}
	return list
}

// exclusive notes the variables that an exclusive NEW keeps. It copies nothing of them.
func (j *Job) exclusive(kept []*Symbol, height int32) savepoint {
	point := savepoint{height: height}
	for _, symbol := range kept {
		a := j.aliasedAs(symbol)
		if point.copies = append(point.copies, Copy{symbol: symbol, variable: a}); a != nil {
			a.kept++
		}
	}
	return point
}

func (s *Store) endExclusive() {
	all, last := s.aliases, len(s.aliases.exclusives)-1
	for _, c := range all.exclusives[last].copies {
		if c.variable != nil {
			c.variable.kept--
			s.settle(c.variable)
		}
	}
	all.exclusives = all.exclusives[:last]
}

// plainCopies yields those copies of a name's variable that were made while it had
// no handle.
func (j *Job) plainCopies(points []savepoint, symbol *Symbol) iter.Seq[*Copy] {
	return func(yield func(*Copy) bool) {
		for _, point := range points {
			for i := range point.copies {
				if c := &point.copies[i]; c.variable == nil && j.meant(c.symbol, point.height) == symbol.Storage() && !yield(c) {
					return
				}
			}
		}
	}
}

// meant returns the variable that a name meant at a height, or nil if that is hidden
// and has no other name.
func (j *Job) meant(symbol *Symbol, height int32) *Variable {
	for i := height; i < j.Height(); i++ {
		if h := &j.hidden[i]; h.symbol == symbol && !h.lent {
			return h.shared
		}
	}
	return symbol.Storage()
}

// Forget leaves a local undefined for PutBack, and touches no other name's variable.
func (s *Store) Forget(symbol *Symbol) {
	if s.aliasedAs(symbol) != nil {
		s.rebind(symbol, nil)
	} else {
		s.Kill(symbol, nil)
	}
}

// PutBack makes some locals what they were when they were saved. As in GT.M, a variable
// that was saved under several names gets back only the first, unless all are forgotten.
func (s *Store) PutBack(copies []Copy, forgotten bool) {
	for _, c := range copies {
		if c.variable != nil && (forgotten || !c.repeated) {
			s.SetAlias(c.symbol, c.variable.Handle)
		}
		if !c.repeated {
			s.fill(c.symbol, c.nodes)
		}
		for _, held := range c.containers {
			s.SetContainer(c.symbol, held.key, held.target.Handle)
		}
	}
}

func (s *Store) fill(symbol *Symbol, nodes []Node) {
	if !symbol.Storage().Empty() {
		s.Kill(symbol, nil)
	}
	for _, n := range nodes {
		s.Set(symbol, n.Key, n.Value)
	}
}

// Inherit gives a new job the locals that another copied.
func (s *Store) Inherit(copies []Copy) {
	names := map[*Aliased]*Symbol{}
	for i, c := range copies {
		switch symbol := c.symbol; {
		case c.repeated:
			s.SetAlias(symbol, names[c.variable])
		case c.variable != nil && symbol == c.variable.Handle:
			symbol = s.Symbol(LoadingPrefix + strconv.Itoa(i+1))
			s.Loading(symbol)
			fallthrough
		default:
			names[c.variable] = symbol
			s.fill(symbol, c.nodes)
		}
	}
	for _, c := range copies {
		for _, held := range c.containers {
			s.SetContainer(names[c.variable], held.key, names[held.target])
		}
	}
	s.EndLoading()
}
