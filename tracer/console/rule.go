package console

import (
	"regexp"
	"strings"

	"mrewind/tracer"
)

const ruleHelp = `A RULE is any of these, with log last:
  if CONDITION   only when an M expression is true
  hit N          only the Nth such hit of the run; also >N, >=N, <N, <=N, and %N for every Nth
  log MESSAGE    print and go on; {EXPRESSION} gives its value`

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
