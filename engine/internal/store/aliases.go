package store

import (
	"slices"
	"strconv"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file gives names to variables and takes them away, as SET * and KILL * do.

// Aliased is a variable that has a handle. It lives for as long as anything but
// the handle refers to it.
type Aliased struct {
	box    *Variable
	Handle *Symbol
	Number int

	// What refers to it.
	names      int // hidden ones too
	containers int
	saved      int // TSTARTs, which count as one
	kept       int // exclusive NEWs that name it
	passing    int // on its way out of a function, or into a container
	// borrowed says that a debugger's view has it, perhaps under hidden names.
	borrowed bool

	holds   int // how many of its own nodes are containers
	reached bool
}

func (a *Aliased) references() int {
	return a.names + a.containers + min(a.saved, 1) + a.kept + a.passing
}

// aliases is what a job has from its first alias on.
type aliases struct {
	byBox      map[*Variable]*Aliased
	byNumber   []*Aliased // from 1; nil where the handle is free
	handles    []*Symbol  // likewise, but free ones too
	free       []int
	collectAt  int // how many variables call for a collection
	containers *Symbol
	loading    []*Symbol   // the $ZWRTAC names in use
	exclusives []savepoint // the names that each exclusive NEW has kept
	collected  int         // since the program last asked

	// offered is what the last QUIT * gave, and token the result that stands for it.
	offered *Aliased
	token   value.Value
}

// LoadingPrefix starts the names by which ZWRITE's lines refer to variables that have none.
const LoadingPrefix = "$ZWRTAC"

func (s *Store) beginAliases() {
	s.aliases = &aliases{
		byBox: map[*Variable]*Aliased{}, byNumber: []*Aliased{nil}, handles: []*Symbol{nil},
		collectAt: leastToCollect, containers: s.Symbol(observe.Containers), exclusives: s.exclusives(),
	}
}

// aliasedAs returns the variable that a name means, if that has a handle.
func (j *Job) aliasedAs(symbol *Symbol) *Aliased {
	if j.aliases == nil || symbol.Shared == nil {
		return nil
	}
	return j.aliases.byBox[symbol.Shared]
}

// Alias returns the variable that a name means, and gives it a handle if it has none.
func (s *Store) Alias(symbol *Symbol) *Aliased {
	if a := s.aliasedAs(symbol); a != nil {
		return a
	}
	if s.aliases == nil {
		s.beginAliases()
	}
	all := s.aliases
	if len(all.byBox) >= all.collectAt {
		s.collect()
	}
	a := &Aliased{names: s.countNames(symbol), Number: len(all.byNumber)}
	if symbol.Shared == nil {
		symbol.Variable, symbol.Shared = Variable{Value: value.Undefined()}, new(symbol.Variable)
	}
	if last := len(all.free) - 1; last >= 0 {
		a.Number, all.free = all.free[last], all.free[:last]
	} else {
		all.byNumber, all.handles = append(all.byNumber, nil), append(all.handles, s.Symbol(observe.Handle+strconv.Itoa(a.Number)))
	}
	a.box, a.Handle = symbol.Shared, all.handles[a.Number]
	a.Handle.Shared, all.byBox[a.box], all.byNumber[a.Number] = a.box, a, a
	s.tellBinding(a.Handle, symbol)
	s.adopt(symbol)
	for c := range s.plainCopies(s.savepoints, symbol) {
		c.variable = a
		a.saved++
	}
	for c := range s.plainCopies(all.exclusives, symbol) {
		c.variable = a
		a.kept++
	}
	return a
}

// countNames counts the names of a variable that has no handle.
func (s *Store) countNames(symbol *Symbol) (n int) {
	box := symbol.Shared
	if box == nil {
		return 1
	}
	for _, local := range s.Locals {
		if local.Shared == box {
			n++
		}
	}
	for i := range s.hidden {
		if h := &s.hidden[i]; h.shared == box && h.kept == nil && !h.lent {
			n++
		}
	}
	return n
}

// countFormal counts a formal parameter among the names of the variable passed to it.
//
//go:noinline
func (s *Store) countFormal(formal *Symbol) {
	if a := s.aliasedAs(formal); a != nil {
		a.names++
	}
}

// References counts all that refers to a name's variable, and what is no name among
// that. As in GT.M, a transaction that saved it counts, and an exclusive NEW that kept it.
func (s *Store) References(symbol *Symbol) (all, others int) {
	if a := s.aliasedAs(symbol); a != nil {
		return a.references(), a.references() - a.names
	}
	others = s.countKeepers(symbol)
	return s.countNames(symbol) + others, others
}

// countKeepers counts the others that refer to a variable that has no handle.
func (s *Store) countKeepers(symbol *Symbol) (n int) {
	s.adopt(symbol)
	for range s.plainCopies(s.savepoints, symbol) {
		n = 1
	}
	for range s.plainCopies(s.exclusives(), symbol) {
		n++
	}
	return n
}

// IsAlias reports whether anything besides a name refers to its variable.
func (s *Store) IsAlias(symbol *Symbol) bool {
	if a := s.aliasedAs(symbol); a != nil {
		return a.references() > 1
	}
	return symbol.Shared != nil || s.countKeepers(symbol) > 0
}

func (s *Store) tellBinding(name, other *Symbol) {
	switch {
	case s.Bindings == nil:
	case other == nil:
		s.Bindings.Bind(name.Number, 0)
	default:
		s.Bindings.Bind(name.Number, other.Number)
	}
}

// SetAlias makes a name mean the variable that another means.
func (s *Store) SetAlias(symbol, other *Symbol) {
	if symbol.Storage() == other.Storage() {
		return
	}
	a := s.Alias(other)
	a.names++
	s.rebind(symbol, other)
}

// KillAlias parts a name from its variable, and leaves it undefined.
func (s *Store) KillAlias(symbol *Symbol) {
	if symbol.Shared != nil || s.IsAlias(symbol) {
		s.rebind(symbol, nil)
	} else {
		s.Kill(symbol, nil)
	}
}

// rebind gives a name the variable of another, which has counted it, or none.
func (s *Store) rebind(symbol, other *Symbol) {
	var old *Aliased
	if symbol.Shared != nil || s.IsAlias(symbol) {
		// The variable may outlive this name, and must be known by something.
		old = s.Alias(symbol)
	}
	s.empty(&symbol.Variable)
	if symbol.Shared = nil; other != nil {
		symbol.Shared = other.Shared
	}
	s.tellBinding(symbol, other)
	if old != nil {
		old.names--
		s.settle(old)
	}
}

// KillAliases is the argumentless KILL *, of some locals. It parts each alias from
// its variable, and makes ordinary nodes of the other variables' containers.
func (s *Store) KillAliases(locals []*Symbol) {
	s.EndLoading()
	aliases := slices.DeleteFunc(slices.Clone(locals), func(symbol *Symbol) bool { return !s.IsAlias(symbol) })
	for _, symbol := range aliases {
		s.rebind(symbol, nil)
	}
	for _, symbol := range locals {
		for _, c := range s.containersOf(s.aliasedAs(symbol), nil) {
			s.Set(symbol, c.key, value.Str(""))
		}
	}
}

// Loading notes a use of one of the $ZWRTAC names.
func (s *Store) Loading(symbol *Symbol) {
	if s.aliases == nil {
		s.beginAliases()
	}
	if !symbol.InUse() {
		s.aliases.loading = append(s.aliases.loading, symbol)
	}
}

// EndLoading parts all the $ZWRTAC names from their variables.
func (s *Store) EndLoading() {
	if s.aliases == nil {
		return
	}
	for _, symbol := range s.aliases.loading {
		if symbol.InUse() {
			s.KillAlias(symbol)
		}
	}
	s.aliases.loading = nil
}

// Offer keeps a variable while the function that returns it ends, and gives the
// result that stands for it meanwhile, which reads as text.
func (s *Store) Offer(symbol *Symbol, text string) value.Value {
	a := s.Alias(symbol)
	a.passing++
	s.Withdraw()
	// The token is told by its address from any result that a program can make.
	s.aliases.offered, s.aliases.token = a, value.Str(strings.Clone(text))
	return s.aliases.token
}

// Offered returns the handle of the variable that a result stands for, or nil.
func (s *Store) Offered(result value.Value) *Symbol {
	if all := s.aliases; all != nil && all.offered != nil && result == all.token {
		return all.offered.Handle
	}
	return nil
}

// Withdraw ends an Offer.
func (s *Store) Withdraw() {
	if a := s.aliases.offered; a != nil {
		s.aliases.offered = nil
		a.passing--
		s.settle(a)
	}
}

// restoreAliased is Restore for a job that has aliases.
func (s *Store) restoreAliased(height int32) {
	drop := func(symbol *Symbol) {
		a := s.aliasedAs(symbol)
		s.empty(&symbol.Variable)
		if symbol.Shared = nil; a != nil {
			a.names--
			s.settle(a)
		}
	}
	for i := len(s.hidden) - 1; i >= int(height); i-- {
		switch h := &s.hidden[i]; {
		case h.kept != nil:
			for local := range s.eachLocalExcept(*h.kept) {
				drop(local)
			}
			s.endExclusive()
		case !h.lent:
			drop(h.symbol)
			h.symbol.Variable, h.symbol.Shared = h.variable, h.shared
		case h.symbol.Shared != nil && s.aliasedAs(h.symbol) == nil:
			s.unshare(h.symbol)
		}
	}
	s.hidden = s.hidden[:height]
}
