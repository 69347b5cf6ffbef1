package device

import (
	"fmt"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/value"
)

// Show is ZSHOW "D": a line for each open device, in GT.M's words.
func (t *Table) Show() []string {
	var lines []string
	for _, name := range t.Names() {
		switch d := t.find(name); d.kind {
		case standard:
			lines = append(lines,
				name+" OPEN "+fileOrFIFO(d.inputIsFile)+d.layout()+d.handler(),
				name+"-out OPEN "+fileOrFIFO(d.outputIsFile)+d.layout()+d.handler())
		case terminal:
			lines = append(lines, name+" OPEN TERMINAL "+d.terminalSettings()+d.handler())
		case null:
			lines = append(lines, name+" OPEN "+d.handler())
		case pipe:
			lines = append(lines, name+" OPEN PIPE "+d.command.describe()+d.layout()+d.handler())
		case file, alias:
			lines = append(lines, name+" OPEN "+fileOrFIFO(d.kind == file)+d.layout()+d.handler())
		}
	}
	return lines
}

func fileOrFIFO(isFile bool) string {
	if isFile {
		return "RMS "
	}
	return "FIFO "
}

// when returns a word and its space, if it applies.
func when(applies bool, word string) string {
	if !applies {
		return ""
	}
	return word + " "
}

func (d *device) layout() string {
	return when(d.fixed, "FIXED") + when(d.stream && !d.fixed, "STREAM") + when(d.readOnly, "READ") +
		when(d.width != defaultWidth, fmt.Sprint("REC=", d.width)) + when(!d.wrap, "NOWRAP")
}

func (d *device) handler() string {
	if d.exception == "" {
		return ""
	}
	return "EXCE=" + lexical.Literal(d.exception)
}

func (d *device) terminalSettings() string {
	k := d.keyboard
	codes := func(keys string) string { return value.Quote(value.Str(keys), false) }
	return when(k.trapped != "", "CTRA="+codes(k.trapped)) + when(!k.echo, "NOECHO") +
		when(k.passThrough, "PAST") + when(!k.passThrough, "NOPAST") + when(!k.escapes, "NOESCA") +
		"NOREADONLY TYPE " + when(!d.wrap, "NOWRAP") +
		when(k.terminators != defaultTerminators, "TERM="+codes(k.terminators)) +
		fmt.Sprintf("WIDTH=%d LENG=%d ", d.width, d.length)
}

func (c *command) describe() string {
	text := when(c.shell != "", "SHELL="+lexical.Literal(c.shell)) + "COMMAND=" + lexical.Literal(c.line) + " "
	if c.errors != nil {
		text += "STDERR=" + lexical.Literal(c.errors.name) + " "
	}
	return text
}
