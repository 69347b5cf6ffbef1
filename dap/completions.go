package dap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	protocol "github.com/google/go-dap"

	"mrewind/engine"
	"mrewind/tracer"
)

type completion struct {
	Label  string `json:"label"`
	Detail string `json:"detail,omitempty"`
	Type   string `json:"type"`
	// Length is how much before the cursor it replaces. Clients disagree on where
	// a "start" counts from, and agree on this.
	Length int `json:"length"`
}

const detailLength = 80

func (s *server) completions(arguments protocol.CompletionsArguments) (any, error) {
	frame, err := s.frameID(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(arguments.Text, "\n")
	line := utf16.Encode([]rune(lines[min(max(s.client.lineIn(arguments.Line), 1), len(lines))-1]))
	typed := string(utf16.Decode(line[:min(max(s.client.columnIn(arguments.Column)-1, 0), len(line))]))

	var word string
	var found []completion
	if command, ok := strings.CutPrefix(strings.TrimLeft(typed, " \t"), commandPrefix); ok {
		s.console.SelectFrame(frame)
		head, words := s.console.Complete(command)
		word = command[len(head):]
		found = converted(words, func(word string) completion { return completion{Label: word, Type: "keyword"} })
	} else {
		word = lastWord.FindString(typed)
		found = s.completeCode(frame, strings.TrimSuffix(typed, word), word)
	}
	return map[string]any{"targets": converted(found, func(c completion) completion {
		c.Length = len(utf16.Encode([]rune(word)))
		return c
	})}, nil
}

var (
	lastWord    = regexp.MustCompile(`\$*[%\w]*(\^[%\w]*)?$`)
	beforeLabel = regexp.MustCompile(`(?i)(^| )(d|do|g|goto|j|job)(:\S+)? (\S*,)?$`)
)

// completeCode offers what can stand in place of the word that is being typed.
func (s *server) completeCode(frame tracer.FrameID, head, word string) []completion {
	if strings.Count(head, `"`)%2 == 1 {
		return nil
	}
	head = stringLiteral.ReplaceAllString(strings.TrimLeft(head, " \t"), `""`)
	var found []completion
	switch {
	case strings.HasPrefix(word, "$$"):
		found = s.labels(frame, "$$")
	case strings.HasPrefix(word, "$"):
		return keywords(word)
	case beforeLabel.MatchString(head) && strings.Count(head, "(") == strings.Count(head, ")"):
		found = s.labels(frame, "")
	case strings.Count(head, " ")%2 == 0 && strings.HasSuffix(head, " "): // commands and their arguments take turns
		return keywords(word)
	default:
		found = s.variableNames(frame)
	}
	found = slices.DeleteFunc(found, func(c completion) bool { return !strings.HasPrefix(c.Label, word) })
	if head == "" { // a line is an expression, or commands
		found = append(found, keywords(word)...)
	}
	return found
}

var wordTypes = map[engine.WordKind]string{engine.Command: "keyword", engine.Function: "function", engine.SpecialVariable: "property"}

// keywords offers M's own words, in lower case if that is how the word was begun.
func keywords(word string) (found []completion) {
	for _, known := range engine.Vocabulary() {
		if strings.HasPrefix(known.Name, strings.ToUpper(word)) && (word != "" || known.Kind == engine.Command) {
			if word != strings.ToUpper(word) {
				known.Name = strings.ToLower(known.Name)
			}
			found = append(found, completion{Label: known.Name, Detail: known.Help, Type: wordTypes[known.Kind]})
		}
	}
	return found
}

// variableNames offers what it can: a scope that cannot be read adds nothing.
func (s *server) variableNames(frame tracer.FrameID) []completion {
	locals, _ := s.session.Locals(frame)
	globals, _ := s.session.Globals()
	named := slices.DeleteFunc(slices.Concat(locals, globals), func(v tracer.Variable) bool { return v.Path == "" })
	return converted(named, func(v tracer.Variable) completion {
		detail := []rune(cmp.Or(spelt(v.Value), "(array)"))
		if len(detail) > detailLength {
			detail = append(detail[:detailLength], '…')
		}
		return completion{Label: v.Name, Detail: string(detail), Type: "variable"}
	})
}

// labels offers those of the loaded routines. The frame's own need no routine.
func (s *server) labels(frame tracer.FrameID, prefix string) (found []completion) {
	own, _ := s.frame(frame)
	for _, source := range s.session.Sources() {
		if !source.Routine {
			continue
		}
		routine := "^" + source.Name
		found = append(found, completion{Label: prefix + routine, Type: "module"})
		if source == own.Source {
			routine = ""
		}
		for _, label := range source.Labels() {
			found = append(found, completion{Label: prefix + label + routine, Type: "method"})
		}
	}
	return found
}
