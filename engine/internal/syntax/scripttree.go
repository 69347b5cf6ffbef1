package syntax

// This file has the nodes that only ObjectScript makes. Its text is parsed
// whole, since a command may span lines, so offsets count from its start.

// Clause is a brace block, with the words that lead to it.
type Clause struct {
	Name       string // "IF", "ELSEIF", "ELSE", "FOR", "WHILE", "DO", "TRY" or "CATCH"
	Start, End int
	Conditions []Expr
	Variable   *Variable // of CATCH
	Body       []*Line   // nil for the WHILE that ends a DO
}

// Procedure is the block after a label, whose variables and labels are its own.
type Procedure struct {
	Public  []string // the variables that are not
	Private bool     // only its own routine can call it
	Body    []*Line
	End     int // of its closing brace
}

// The kinds of expression and argument.
type (
	// Member is a property, a parameter or a method of an object or a class.
	Member struct {
		Traits
		Of         Expr // an object, or the name of a class; nil with Super
		Name       Expr
		Access     Access
		HasActuals bool
		Actuals    []Actual
	}

	// Case is $CASE. Its last result is the default if there is one more of
	// those than of values.
	Case struct {
		Traits
		X               Expr
		Values, Results []Expr
	}

	// Last is the position *, or *+Offset.
	Last struct {
		Traits
		Offset Expr
	}

	// Omitted is an argument that was left out.
	Omitted struct{ Traits }

	// Discard is an argument of DO that is an expression.
	Discard struct{ X, Condition Expr }
)

// Access is how a member is reached.
type Access uint8

// The ways to reach a member.
const (
	OnObject    Access = iota // object.Name
	OnSelf                    // ..Name, where $THIS is an object or a class
	OnClass                   // ##class(Of).Name
	OnSuper                   // ##super
	Stored                    // i%Name, which passes by any accessor methods
	OfParameter               // Of.#Name
)
