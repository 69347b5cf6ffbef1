package engine

import (
	"context"
	"strings"

	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/vm"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// View is what code sees when it is evaluated in one frame at one step.
type View struct {
	// Variables has the locals, globals and special variables by name. Aliases
	// share a *Variable. Evaluation changes none of them.
	Variables map[string]*observe.Variable
	Frames    []CrashFrame // up to and including the frame in question
	EStack    int
	Test      bool
	// Reference and ReferenceKey are the last global reference, as in "^x".
	Reference, ReferenceKey string
	// Later, if set, gives a global or a ledger as it is at the newest step of a run that
	// writes to its database. What that run has changed since the view is not fetched.
	Later func(name string) *observe.Variable
	// Context, if set, cancels the evaluation, which then has its error.
	Context context.Context
}

// Evaluator runs code against a View, on a scratch machine that it keeps for
// its compiled code. It stops code that runs for too long, and never waits: HANG
// only moves the clock that the rest of that code sees.
type Evaluator struct {
	vm         *vm.Machine
	clock      *scratchClock
	past       *hindsight
	onDatabase bool
}

// NewEvaluator returns an evaluator. It uses the Routines, Host, UTF8 and Database
// of the options; the host should deny whatever evaluation must not reach.
func NewEvaluator(options Options) *Evaluator {
	past := &hindsight{Host: options.Host}
	clock := &scratchClock{Host: past}
	config := vm.Config{Routines: options.Routines, Host: clock, UTF8: options.UTF8, Command: options.Command, MaxMemory: options.MaxMemory}
	if options.Database != "" {
		config.Database = vm.Private // evaluated code never writes there
	}
	return &Evaluator{vm.New(config), clock, past, options.Database != ""}
}

// Evaluation is the result of evaluated code.
type Evaluation struct {
	Value value.Value // Undefined for commands, and for a variable without a value
	// Name and Key say which node the expression is, if it is just a variable,
	// perhaps through indirection or a naked reference.
	Name, Key string
	Output    string // what the code wrote
	Changed   bool   // it set or killed something that outlived it; the change was dropped
}

// Expression evaluates an expression. An M error comes as *observe.Error.
func (e *Evaluator) Expression(text string, view *View) (Evaluation, error) {
	result, err := e.vm.Expression(text, e.begin(view))
	return Evaluation(result), err
}

// IsExpression reports whether all of text parses as one expression, in either dialect.
func IsExpression(text string) bool {
	_, err := vm.Language(false).Expression(text)
	if err != nil && strings.ContainsAny(text, ".#*$&|") && !startsWithAlias(text) {
		_, err = vm.ScriptLanguage().Expression(text)
	}
	return err == nil
}

// startsWithAlias reports whether text is M such as "set *a=b", in which ObjectScript
// would see a product.
func startsWithAlias(text string) bool {
	commands := vm.Language(false).Body(text).Commands
	if len(commands) == 0 || len(commands[0].Args) == 0 {
		return false
	}
	_, ok := commands[0].Args[0].(*syntax.Alias)
	return ok
}

// begin readies the evaluator for a view, and gives that in the machine's terms.
func (e *Evaluator) begin(v *View) *vm.View {
	e.clock.ahead, e.clock.waits, e.past.later = 0, 0, v.Later
	view := &vm.View{Variables: v.Variables, EStack: v.EStack, Test: v.Test, Reference: v.Reference, ReferenceKey: v.ReferenceKey, Context: v.Context}
	for _, frame := range v.Frames {
		view.Frames = append(view.Frames, vm.Place(frame))
	}
	return view
}
