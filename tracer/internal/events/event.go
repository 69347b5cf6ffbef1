package events

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Event is one entry of the log. An effect has the number and place of the
// step that it follows.
type Event struct {
	Step   int64
	Kind   string
	At     string // LABEL+N^ROUTINE
	Line   int
	Depth  int
	Fields []Field // those of its kind
}

// Field is one further field of an event. Its Value is a string, an int64, a
// bool or a []string. An M value is always a string.
type Field struct {
	Name  string
	Value any
}

// AppendJSON appends the event as one JSON object, with no newline. A string
// that is not UTF-8 is followed by a field, with "Base64" added to its name,
// that has the exact bytes.
func (e Event) AppendJSON(b []byte) []byte {
	b = strconv.AppendInt(append(b, `{"step":`...), e.Step, 10)
	b = appendString(append(b, `,"kind":`...), e.Kind)
	b = appendString(append(b, `,"at":`...), e.At)
	b = strconv.AppendInt(append(b, `,"line":`...), int64(e.Line), 10)
	b = strconv.AppendInt(append(b, `,"depth":`...), int64(e.Depth), 10)
	for _, f := range e.Fields {
		b = append(appendString(append(b, ','), f.Name), ':')
		switch v := f.Value.(type) {
		case string:
			if b = appendString(b, v); !utf8.ValidString(v) {
				b = append(appendString(append(b, ','), f.Name+"Base64"), `:"`...)
				b = append(base64.StdEncoding.AppendEncode(b, []byte(v)), '"')
			}
		case []string:
			b = append(b, '[')
			for i, text := range v {
				if i > 0 {
					b = append(b, ',')
				}
				b = appendString(b, text)
			}
			b = append(b, ']')
		default:
			b = fmt.Append(b, v)
		}
	}
	return append(b, '}')
}

// appendString appends a JSON string. Unlike encoding/json it escapes every
// control character, so that a value cannot drive the reader's terminal.
func appendString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r == '\n':
			b = append(b, `\n`...)
		case unicode.IsControl(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
