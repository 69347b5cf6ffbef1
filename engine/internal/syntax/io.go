package syntax

import (
	"slices"
	"strings"

	"mrewind/engine/internal/device"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
)

// This file parses the arguments of the commands for devices and jobs.

// writearg ::= format | * expr | expr
func (p *parser) writeArgument() Argument {
	if format := p.format(); format != nil {
		return format
	}
	if p.accept('*') {
		return &Character{p.expr()}
	}
	return p.expr()
}

// format ::= { ! | # } [ ? expr ] | / name [ "(" expr { , expr } ")" ]
func (p *parser) format() Argument {
	if p.Script && p.peek() == '#' && p.ahead(1) == '#' && lexical.IsLetter(p.ahead(2)) {
		return nil // ##class
	}
	switch p.peek() {
	case '!', '#', '?':
		return &Format{p.span(func(c byte) bool { return c == '!' || c == '#' }), p.optional('?')}
	case '/':
		p.at++
		c := &Control{Name: strings.ToUpper(p.requiredName(fault.NameExpected, "a control mnemonic"))}
		if p.accept('(') {
			c.Args = list(p, ',', func() Expr {
				if p.peek() == ',' || p.peek() == ')' {
					return nil
				}
				return p.expr()
			})
			p.expect(')', fault.ParenExpected)
		}
		return c
	}
	return nil
}

// readarg ::= format | string | * variable [ : expr ] | variable [ # expr ] [ : expr ]
func (p *parser) readArgument() Argument {
	if format := p.format(); format != nil {
		return format
	}
	if p.peek() == '"' {
		return p.stringLiteral()
	}
	r := &Read{Character: p.accept('*'), Target: p.variable()}
	if !r.Character {
		r.Limit = p.optional('#')
	}
	r.Timeout = p.optional(':')
	return r
}

// devicearg ::= expr [ : [ parameters ] [ : [ expr ] [ : expr ] ] ]
//
// Only OPEN has the last two: a timeout and a mnemonic space.
func deviceArgument(command string) func(*parser) Argument {
	return func(p *parser) Argument {
		d := &Device{Name: p.expr()}
		if !p.accept(':') {
			return d
		}
		start := p.at
		switch {
		case p.peek() == '@':
			// GT.M takes a list of parameters from a string.
			p.at++
			d.Parameters = []Parameter{{Name: "@", Value: p.atom(fault.ExpressionExpected)}}
		case p.Script && p.peek() != ':':
			if p.peek() == '(' {
				p.skipParentheses()
			} else if p.accept('/'); p.expr() != nil {
				p.optional('=')
			}
			d.Err = unsupported(start, fault.NotSupported, "the device parameters of IRIS are not supported; call an M routine for files")
		case p.peek() != ':':
			d.Parameters = p.deviceParameters(command, func(name string) {
				if d.Err == nil {
					d.Err = p.deferred(start, fault.DevParUnknown, "%s has no device parameter %s", command, name)
				}
			})
		}
		if (command == "OPEN" || p.Script) && p.accept(':') {
			if p.peek() != ':' {
				d.Timeout = p.expr()
			}
			d.Space = p.optional(':')
		}
		return d
	}
}

func (p *parser) deviceParameters(command string, unknown func(name string)) []Parameter {
	return p.parameters(func(name string) bool {
		known := device.KnownParam(command, name)
		if !known {
			unknown(name)
		}
		return known
	})
}

// DeviceParameters parses a text that is the parameters of OPEN, USE or CLOSE.
func (l *Language) DeviceParameters(command, text string) ([]Parameter, *Error) {
	return fragment(l, text, func(p *parser) []Parameter {
		return p.deviceParameters(command, func(name string) {
			p.fail(0, fault.DevParUnknown, "%s has no device parameter %s", command, name)
		})
	})
}

// parameters ::= parameter | "(" [ parameter { : parameter } ] ")"
// parameter  ::= word [ = expr ]
//
// Other systems have lists of other forms, so from the first keyword that is not
// accepted the list is passed over.
func (p *parser) parameters(accepts func(name string) bool) (parameters []Parameter) {
	start := p.at
	listed := p.accept('(')
	for more := !listed || p.peek() != ')'; more; more = listed && p.accept(':') {
		word := p.span(lexical.IsAlphanumeric)
		name := strings.ToUpper(word)
		switch {
		case !accepts(name) && listed:
			p.at = start
			p.skipParentheses()
			return parameters
		case word == "":
			p.expr()
			return parameters
		}
		parameters = append(parameters, Parameter{name, p.optional('=')})
	}
	if listed {
		p.expect(')', fault.ParenExpected)
	}
	return parameters
}

var jobParameters = []string{"ACCOUNT", "CMDLINE", "DEFAULT", "DETACHED", "ERROR", "GBLDIR", "IMAGE", "INPUT", "LOGFILE",
	"NOACCOUNT", "NODETACHED", "NOSWAPPING", "OUTPUT", "PASSCURLVN", "PRIORITY", "PROCESS", "SCHEDULE", "STARTUP", "SWAPPING"}

// jobParameter returns the full name of a parameter of JOB, or "".
func jobParameter(word string) string {
	i := slices.IndexFunc(jobParameters, func(name string) bool { return len(word) > 1 && strings.HasPrefix(name, word) })
	if i < 0 {
		return ""
	}
	return jobParameters[i]
}

// jobarg ::= call [ : [ parameters ] [ : expr ] ]
func (p *parser) jobArgument() Argument {
	start := p.at
	if p.Script && p.atExpression() {
		p.atom(fault.LabelExpected)
		p.skipArguments()
		return &Failure{Err: unsupported(start, fault.NotSupported, "JOB of a method is not supported; JOB a label that calls it")}
	}
	j := &Job{Call: p.call(true)}
	for _, actual := range j.Call.Actuals {
		if actual.Reference != nil {
			p.fail(start, fault.JobReference, "JOB cannot pass a variable by reference; leave the dot out")
		}
	}
	if !p.accept(':') {
		return j
	}
	if start = p.at; p.peek() != ':' {
		j.Parameters = p.parameters(func(name string) bool {
			if jobParameter(name) == "" {
				p.fail(start, fault.JobParameter, "JOB has no parameter %q", name)
			}
			return true
		})
		for i := range j.Parameters {
			j.Parameters[i].Name = jobParameter(j.Parameters[i].Name)
		}
	}
	j.Timeout = p.optional(':')
	return j
}

// zprintarg ::= entryref [ : entryref ]
func (p *parser) zprintArgument() Argument {
	entry := func() *Entry { e := p.entry(true); return &e }
	arg := &Print{From: entry()}
	if p.accept(':') {
		arg.To = entry()
	}
	return arg
}

// zshowarg ::= expr [ : variable ]
func (p *parser) zshowArgument() Argument {
	s := &Show{Codes: p.expr()}
	if p.accept(':') {
		s.Into = p.variable()
	}
	return s
}

// zwritearg ::= special | ( variablename | [ ^ ] ? pattern ) [ "(" filter { , filter } [ , * ] ")" ]
func (p *parser) zwriteArgument() Argument {
	l := &Listing{}
	switch {
	case p.peek() == '$':
		return p.dollar()
	case p.peek() == '?', p.peek() == '^' && p.ahead(1) == '?':
		l.Globals = p.accept('^')
		p.at++
		l.Names = p.pattern()
	default:
		l.Variable = p.variableName()
		if l.Variable.Indirect != nil && p.ahead(1) == '(' {
			p.accept('@')
		}
	}
	if !p.accept('(') || p.accept(')') {
		l.Deeper = true
		return l
	}
	for more := true; more; more = p.accept(',') {
		if l.Deeper = p.accept('*'); l.Deeper {
			break
		}
		l.Filters = append(l.Filters, p.filter())
	}
	p.expect(')', fault.ParenExpected)
	return l
}

// filter ::= [ expr ] [ : [ expr ] ] | ? pattern
func (p *parser) filter() (f Filter) {
	if p.accept('?') {
		return Filter{Pattern: p.pattern()}
	}
	bound := func() Expr {
		if c := p.peek(); c == ':' || c == ',' || c == ')' {
			return nil
		}
		return p.expr()
	}
	first := bound()
	if !p.accept(':') {
		return Filter{Exact: first}
	}
	return Filter{From: first, To: bound()}
}
