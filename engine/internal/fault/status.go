package fault

import (
	"strconv"
	"strings"
)

// $ZSTATUS is data: applications cut it at its commas, and send it to their
// clients. So it has a short text for each kind, with commas only where GT.M has
// them. A fault's Message, with its advice, is for our own reports.

// LastErrno bounds the numbers that are the system's errors, and have no severity.
const LastErrno = 1 << 16

// subjectMark stands in a text for the fault's Subject.
const subjectMark = "{}"

// Status returns the fault as $ZSTATUS has it after the number and the place.
func (f *Fault) Status() string {
	if f.Relayed != "" {
		return f.Kind.heading() + f.Relayed
	}
	text, known := f.Kind.text()
	if !known || f.Kind == NotSupported || f.Kind == IOError { // these are too wide to say much
		text, _, _ = strings.Cut(f.Message, ";")
		text = strings.ReplaceAll(text, ",", "")
	}
	if f.Subject == "" {
		text = strings.ReplaceAll(text, ": "+subjectMark, "")
	}
	return f.Kind.heading() + strings.ReplaceAll(text, subjectMark, f.Subject)
}

// Describe is $ZMESSAGE.
func Describe(number int) string {
	kind := Numbered(number)
	text, _ := kind.text()
	text, _, _ = strings.Cut(text, ",%")
	return kind.heading() + strings.ReplaceAll(text, ": "+subjectMark, "")
}

// Numbered returns the kind that a number stands for, at the severity that its
// low bits give.
func Numbered(number int) *Kind {
	switch kind := byNumber[number&^severities]; {
	case number <= 0:
		return &Kind{Mnemonic: "UNKNOWN", Number: number}
	case 0 < number && number <= LastErrno:
		return Errno(number)
	case kind == nil:
		return &Kind{Mnemonic: "UNKNOWN", Number: number}
	case kind.Number != number:
		return &Kind{kind.Mnemonic, number, kind.Standard}
	default:
		return kind
	}
}

// severities masks the bits of a number that give its severity.
const severities = 7

// Severity is W for a warning, E for an error and F for a fatal one. S and I
// are for messages that are no errors.
func (k *Kind) Severity() byte {
	if k.Number <= LastErrno {
		return 'E'
	}
	return "WSEIF???"[k.Number&severities]
}

func (k *Kind) heading() string {
	facility := "%GTM-"
	if k.Mnemonic == "UNKNOWN" || 0 < k.Number && k.Number <= LastErrno {
		facility = "%SYSTEM-"
	}
	return facility + string(k.Severity()) + "-" + k.Mnemonic + ", "
}

func (k *Kind) text() (text string, known bool) {
	if text, known = texts[k.Mnemonic]; known {
		return text, true
	}
	if text, known = errnoTexts[k.Number]; known {
		return text, true
	}
	return "Error " + strconv.Itoa(k.Number), k.Mnemonic == "UNKNOWN"
}
