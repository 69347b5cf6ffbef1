package console

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"mrewind/tracer"
	"mrewind/tracer/internal/code"
)

// breakpoints joins the console's breakpoints to an editor's, because the
// session replaces all those of a source at once.
type breakpoints struct {
	session *tracer.Session

	mu   sync.Mutex
	sets map[tracer.SourceRef]*breakpointSet
	// events are the watches and catches that were typed.
	events []breakpointRow
}

// breakpointSet is the breakpoints of one source.
type breakpointSet struct {
	ref    tracer.SourceRef
	name   string
	editor []tracer.Breakpoint
	typed  []tracer.Breakpoint
	placed []tracer.Placed // the editor's, and then the typed
}

// SetBreakpoints is Session.SetBreakpoints for an editor that shares the session
// with this console. It leaves the breakpoints that were typed in place.
func (c *Console) SetBreakpoints(source tracer.SourceRef, list []tracer.Breakpoint) []tracer.Placed {
	b := &c.breakpoints
	b.mu.Lock()
	defer b.mu.Unlock()
	set := b.find(source)
	set.ref, set.editor = source, slices.Clone(list)
	b.send(set)
	return slices.Clone(set.placed[:len(list)])
}

func (b *breakpoints) find(ref tracer.SourceRef) *breakpointSet {
	key := ref
	if ref.Path != "" {
		resolved, _ := filepath.EvalSymlinks(ref.Path)
		key = tracer.SourceRef{Path: cmp.Or(resolved, ref.Path)}
	}
	if b.sets == nil {
		b.sets = map[tracer.SourceRef]*breakpointSet{}
	}
	if b.sets[key] == nil {
		b.sets[key] = &breakpointSet{ref: ref}
	}
	return b.sets[key]
}

func (b *breakpoints) send(set *breakpointSet) {
	set.placed = b.session.SetBreakpoints(set.ref, slices.Concat(set.editor, set.typed))
}

// reference names a source as an editor that shows it would.
func (c *Console) reference(source *tracer.Source) tracer.SourceRef {
	if path, state := c.session.File(source); state == tracer.FileSame {
		return tracer.SourceRef{Path: path}
	}
	if source.ID != 0 {
		return tracer.SourceRef{ID: source.ID}
	}
	return tracer.SourceRef{Routine: source.Name}
}

func (r *call) addBreakpoint() error {
	place, rule := clauses(r.argument)
	at, err := r.locate(place)
	if err != nil {
		return err
	}
	at.Rule = rule
	ref := r.reference(at.source)

	b := &r.breakpoints
	b.mu.Lock()
	defer b.mu.Unlock()
	set := b.find(ref)
	set.name = code.FileName(at.source)
	if !slices.Contains(set.typed, at.Breakpoint) {
		set.typed = append(set.typed, at.Breakpoint)
		b.send(set)
	}
	i := slices.Index(set.typed, at.Breakpoint)
	placed := set.placed[len(set.editor)+i]
	if !placed.Verified {
		set.typed = slices.Delete(set.typed, i, i+1)
		b.send(set)
		return errors.New("no breakpoint was set: " + placed.Message)
	}
	r.out.line("Breakpoint %d at %s%s", placed.ID, code.Position(at.source, placed.Span), spellRule(rule))
	return nil
}

func (r *call) deleteBreakpoints() error {
	b := &r.breakpoints
	b.mu.Lock()
	defer b.mu.Unlock()
	rows := b.rows()
	var doomed []int
	for _, word := range strings.Fields(r.argument) {
		id, err := strconv.Atoi(word)
		if err != nil {
			return r.misuse()
		}
		if !slices.ContainsFunc(rows, func(row breakpointRow) bool { return row.id == id && row.typed }) {
			return fmt.Errorf(`no breakpoint %d was set here; "info breakpoints" lists them`, id)
		}
		doomed = append(doomed, id)
	}

	deleted := 0
	for _, set := range b.sets {
		var kept []tracer.Breakpoint
		for i, breakpoint := range set.typed {
			if doomed != nil && !slices.Contains(doomed, set.placed[len(set.editor)+i].ID) {
				kept = append(kept, breakpoint)
			}
		}
		if len(kept) < len(set.typed) {
			deleted += len(set.typed) - len(kept)
			set.typed = kept
			b.send(set)
		}
	}
	b.events = slices.DeleteFunc(b.events, func(row breakpointRow) bool {
		if doomed != nil && !slices.Contains(doomed, row.id) {
			return false
		}
		deleted++
		r.session.RemoveBreakpoint(row.id)
		return true
	})
	r.out.line("Deleted %s.", plural(deleted, "breakpoint"))
	return nil
}

type breakpointRow struct {
	id    int
	text  string // what follows the number
	typed bool
}

// rows lists the breakpoints that can be hit, by number.
func (b *breakpoints) rows() []breakpointRow {
	rows := slices.Clone(b.events)
	for _, set := range b.sets {
		file := set.name
		if file == "" {
			file = filepath.Base(cmp.Or(set.ref.Path, set.ref.Routine, "source "+strconv.Itoa(set.ref.ID)))
		}
		for i, asked := range slices.Concat(set.editor, set.typed) {
			if placed := set.placed[i]; placed.Verified {
				text := fmt.Sprintf("at %s:%d:%d%s", file, placed.Line, placed.Column, spellRule(asked.Rule))
				rows = append(rows, breakpointRow{placed.ID, text, i >= len(set.editor)})
			}
		}
	}
	slices.SortStableFunc(rows, func(x, y breakpointRow) int { return cmp.Compare(x.id, y.id) })
	return rows
}

func (r *call) showBreakpoints() error {
	r.breakpoints.mu.Lock()
	rows := r.breakpoints.rows()
	r.breakpoints.mu.Unlock()
	if len(rows) == 0 {
		r.out.line("No breakpoints.")
	}
	for _, row := range rows {
		owner := ""
		if !row.typed {
			owner = " (set in the editor)"
		}
		r.out.line("Breakpoint %d %s%s", row.id, row.text, owner)
	}
	return nil
}

const (
	ruleHelp = `A RULE is any of these, with log last:
  if CONDITION   only when an M expression is true
  hit N          only the Nth such hit of the run; also >N, >=N, <N, <=N, and %N for every Nth
  log MESSAGE    print and go on; {EXPRESSION} gives its value`
	watchHelp = "NAME is a local, a global, a node or $TEST. The nodes below it count too, unless \"only\" follows it.\n" +
		"It stops after the write going forward, and on the writing command going backward. It follows the\n" +
		"variable through calls by reference, and not into a NEW of the same name.\n" + ruleHelp
	catchHelp = `An EVENT is one of:
  error [CODE,...]   any error, or one with a code such as M9 or U*; it stops just after it
  test               a change of $TEST
  pop                the end of any frame
  uncaught on|off    the error that ends the run, which is on at first
` + ruleHelp
)

// wordPattern finds a word, in which a string may have blanks.
var wordPattern = regexp.MustCompile(`(?:"[^"]*"|\S)+`)

// clauses separates a command's operand from its rule. A keyword is an ordinary
// word where no clause could start, so a label or a variable can be called log.
func clauses(argument string) (operand string, rule tracer.Rule) {
	fields := map[string]*string{"if": &rule.Condition, "hit": &rule.HitCondition, "log": &rule.LogMessage}
	spans := wordPattern.FindAllStringIndex(argument, -1)
	keyword := func(i int) *string {
		if i+1 >= len(spans) {
			return nil
		}
		return fields[strings.ToLower(argument[spans[i][0]:spans[i][1]])]
	}
	into, from := &operand, 0
	for i := 0; i < len(spans) && into != &rule.LogMessage; i++ {
		if next := keyword(i); next != nil && *next == "" && next != into && (i > 0 || keyword(1) == nil) {
			*into, into, from = strings.TrimSpace(argument[from:spans[i][0]]), next, spans[i+1][0]
			i++
		}
	}
	*into = argument[from:]
	return operand, rule
}

func spellRule(rule tracer.Rule) (text string) {
	for _, clause := range [][2]string{{" if ", rule.Condition}, {" hit ", rule.HitCondition}, {" log ", rule.LogMessage}} {
		if clause[1] != "" {
			text += clause[0] + clause[1]
		}
	}
	return text
}

func (r *call) watch() error {
	operand, rule := clauses(r.argument)
	name, only := strings.CutSuffix(operand, " only")
	if name == "" {
		return r.misuse()
	}
	data, err := r.session.DataNamed(r.frameID(), name)
	if err != nil {
		return err
	}
	if only {
		data.ID, data.Description = data.ValueID, data.Description+" only"
	}
	return r.keep(r.session.AddDataBreakpoint(tracer.DataBreakpoint{ID: data.ID, Rule: rule}), "on writes to "+data.Description+spellRule(rule))
}

func (r *call) catch() error {
	operand, rule := clauses(r.argument)
	event, rest := split(operand)
	catch, text := tracer.Catch{Rule: rule}, ""
	switch found := matches(event, []string{"error", "test", "pop", "uncaught"}); {
	case len(found) != 1:
		return r.misuse()
	case found[0] == "error":
		catch.Kind, catch.Code, text = tracer.CatchErrors, rest, "on any error"
		if rest != "" {
			text = "on the error " + rest
		}
	case found[0] == "test" && rest == "":
		catch.Kind, text = tracer.CatchTest, "on a change of $TEST"
	case found[0] == "pop" && rest == "":
		catch.Kind, text = tracer.CatchPop, "on the end of a frame"
	case found[0] == "uncaught" && rule == tracer.Rule{} && slices.Contains([]string{"", "on", "off"}, rest):
		r.session.StopAtUncaught(rest != "off")
		r.out.line("Stopping at an uncaught error is %s.", cmp.Or(rest, "on"))
		return nil
	default:
		return r.misuse()
	}
	return r.keep(r.session.AddCatch(catch), text+spellRule(rule))
}

// keep lists a watch or a catch, if it could be set.
func (r *call) keep(placed tracer.Placed, text string) error {
	if !placed.Verified {
		return errors.New("no breakpoint was set: " + placed.Message)
	}
	r.breakpoints.mu.Lock()
	defer r.breakpoints.mu.Unlock()
	r.breakpoints.events = append(r.breakpoints.events, breakpointRow{placed.ID, text, true})
	r.out.line("Breakpoint %d %s", placed.ID, text)
	return nil
}

// hearLogs prints what logpoints say until done is called, unless an editor hears them.
func (c *Console) hearLogs(out io.Writer) (done func()) {
	editor := c.session.OnLog(func(log tracer.Log) { printer{out}.line("Step %d: %s", log.Step, log.Text) })
	if editor != nil {
		c.session.OnLog(editor)
	}
	return func() { c.session.OnLog(editor) }
}
