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
		switch d := t.find(name); {
		case d == t.principal && t.input != nil:
			lines = append(append(lines, t.input.show(name, false)...), d.show(name+"-out", true)...)
		case d.kind == standard:
			lines = append(append(lines, d.show(name, false)...), d.show(name+"-out", true)...)
		default:
			lines = append(lines, d.show(name, false)...)
		}
	}
	return lines
}

func (d *device) show(name string, output bool) []string {
	switch line := name + " OPEN "; d.kind {
	case standard:
		return []string{line + fileOrFIFO(output && d.outputIsFile || !output && d.inputIsFile) + d.layout() + d.handler()}
	case terminal:
		return []string{line + "TERMINAL " + d.terminalSettings() + d.handler()}
	case null:
		return []string{line + d.handler()}
	case pipe:
		return []string{line + "PIPE " + d.command.describe() + d.layout() + d.handler()}
	case file, alias:
		return []string{line + fileOrFIFO(d.kind == file) + d.layout() + d.handler()}
	case sockets:
		return d.showSockets(name)
	}
	return nil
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
	return when(d.fixed, "FIXED") + when(d.stream && !d.fixed, "STREAM") + when(d.readOnly && d.path == "", "READ") +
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
