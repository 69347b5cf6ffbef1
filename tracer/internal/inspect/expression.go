package inspect

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/replay"
)

// Expression is an expression that is to be evaluated at many steps.
type Expression struct {
	Text string
	// names has all that a plain expression can read, so that it costs the same
	// however many variables and frames there are.
	names []string
	plain bool
}

var (
	literal = regexp.MustCompile(`"[^"]*"`)
	word    = regexp.MustCompile(`[$^]?[%A-Za-z][A-Za-z0-9]*`)
	// reaching finds what may read a variable without naming it.
	reaching = regexp.MustCompile(`@|\$\$|##|\^[^%A-Za-z]|[A-Za-z)]\.[%A-Za-z]|\.\.|[A-Za-z0-9]{31}|[^ -~]`)
	// plainWords read nothing but their arguments and $TEST.
	plainWords = strings.Fields(`$A( $ASCII( $C( $CHAR( $D( $DATA( $E( $EXTRACT( $F( $FIND( $FN( $FNUMBER( $G( $GET( $J( $JUSTIFY(
		$L( $LENGTH( $P( $PIECE( $RE( $REVERSE( $S( $SELECT( $TR( $TRANSLATE( $T $TEST`)
)

// Parse readies an expression, or says why the text is none.
func (in *Inspector) Parse(text string) (*Expression, error) {
	x := &Expression{Text: strings.TrimSpace(text)}
	if !engine.IsExpression(x.Text) {
		_, err := in.Evaluator().Expression(x.Text, &engine.View{})
		if failure, ok := errors.AsType[*observe.Error](err); ok {
			return nil, errors.New(failure.Message)
		}
		return nil, cmp.Or(err, errors.New("it is not one expression"))
	}
	bare := literal.ReplaceAllString(x.Text, `""`) + " "
	x.plain = !reaching.MatchString(bare)
	for _, at := range word.FindAllStringIndex(bare, -1) {
		name := bare[at[0]:at[1]]
		if name[0] != '$' {
			x.names, x.plain = append(x.names, name), x.plain && !in.inDatabase(name)
			continue
		}
		if bare[at[1]] == '(' {
			name += "("
		}
		x.plain = x.plain && slices.Contains(plainWords, strings.ToUpper(name))
	}
	return x, nil
}

// Value evaluates an expression in the innermost frame of the running job. An M
// error comes as *observe.Error, and an undefined variable is one.
func (in *Inspector) Value(x *Expression) (value.Value, error) {
	// Without the brackets, a variable that has no value would be no error.
	return in.compute(x, "("+x.Text+")")
}

// Truth is Value, as an IF would take it.
func (in *Inspector) Truth(x *Expression) (bool, error) {
	v, err := in.compute(x, "'("+x.Text+")")
	return err == nil && value.Equal(v, value.Bool(false)), err
}

func (in *Inspector) compute(x *Expression, text string) (value.Value, error) {
	at, err := in.Timeline.At(in.Step)
	if err != nil {
		return value.Undefined(), err
	}
	job, _ := at.Running()
	result, err := in.Evaluator().Expression(text, in.viewFor(x, job))
	return result.Value, cmp.Or(job.Err(), err)
}

func (in *Inspector) viewFor(x *Expression, job replay.Job) *engine.View {
	depth := job.Depth()
	if !x.plain || in.InScript(job.Frame(depth).Site) {
		return in.View(job, depth)
	}
	view := &engine.View{Variables: make(map[string]*observe.Variable, len(x.names)), Test: job.Test(depth)}
	for _, text := range x.names {
		if name := in.Timeline.Name(text); name != 0 {
			view.Variables[text] = job.Variable(depth, observe.Name(name))
		}
	}
	if frame := job.Frame(depth); frame.Site != 0 {
		source, site := in.Timeline.Code.Observed(frame.Site)
		view.Frames = []engine.CrashFrame{{Source: source, Site: site}}
	}
	return view
}
