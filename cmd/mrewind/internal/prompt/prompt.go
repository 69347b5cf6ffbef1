// Package prompt reads lines from standard input: on a terminal with editing,
// history and completion, and otherwise plainly and with no prompt.
//
// A running program shares both with it. So the terminal is in the editor's mode
// only while a line is being typed, and a script is never read past the end of
// the line that was asked for.
package prompt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"mrewind/engine/load"
)

// ErrAborted says that Ctrl-C was pressed in place of a line.
var ErrAborted = liner.ErrPromptAborted

// Reader reads lines. Its methods are for one goroutine.
type Reader struct {
	editor          *liner.State // nil unless on a terminal
	cooked, editing liner.ModeApplier
	history         history
	complete        func(line string) (head string, words []string)

	// A read cannot be cancelled, so one that was given up on serves the next call.
	pending chan reply
}

type reply struct {
	line string
	err  error
}

// Open returns a reader that keeps its history under a name.
func Open(name string) *Reader {
	r := &Reader{}
	if !term.IsTerminal(int(os.Stdin.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		return r
	}
	cooked, err := liner.TerminalMode()
	if err != nil {
		return r
	}
	r.editor, r.cooked = liner.NewLiner(), cooked
	if r.editing, err = liner.TerminalMode(); err != nil {
		r.editing = cooked
	}
	apply(cooked)
	r.editor.SetCtrlCAborts(true)
	r.editor.SetTabCompletionStyle(liner.TabPrints)
	r.history = openHistory(name, r.editor)
	return r
}

// apply fails only on a terminal that has gone, which the next read finds.
func apply(mode liner.ModeApplier) { _ = mode.ApplyMode() }

// Terminal reports whether a person is typing.
func (r *Reader) Terminal() bool { return r.editor != nil }

// SetCompleter says what Tab offers for a command, given the text before the cursor.
func (r *Reader) SetCompleter(complete func(line string) (head string, words []string)) {
	r.complete = complete
}

// Command reads a line, and adds it to the history. Its errors include io.EOF,
// ErrAborted and that of ctx.
func (r *Reader) Command(ctx context.Context, prompt string) (string, error) {
	line, err := r.read(ctx, prompt, r.complete)
	if err == nil && r.Terminal() && strings.TrimSpace(line) != "" {
		r.editor.AppendHistory(line)
		r.history.add(line)
	}
	return line, err
}

// Answer is Command for a program's question, which is on the screen already.
// The answer is kept out of the history.
func (r *Reader) Answer(ctx context.Context, question string) (string, error) {
	if r.Terminal() {
		// The editor draws the whole line again, which it can do only with plain text.
		if strings.ContainsFunc(question, func(c rune) bool { return !unicode.IsPrint(c) }) {
			question = "> "
			fmt.Println()
		}
		fmt.Print("\r")
	}
	return r.read(ctx, question, nil)
}

func (r *Reader) read(ctx context.Context, prompt string, complete func(string) (string, []string)) (string, error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if r.pending == nil {
		pending := make(chan reply, 1)
		r.pending = pending
		if r.Terminal() {
			r.useCompleter(complete)
			apply(r.editing)
			go func() { pending <- r.edit(prompt) }()
		} else {
			go func() { pending <- readLine(os.Stdin) }()
		}
	}
	select {
	case got := <-r.pending:
		r.pending = nil
		return got.line, got.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (r *Reader) useCompleter(complete func(string) (string, []string)) {
	if complete == nil {
		r.editor.SetWordCompleter(nil)
		return
	}
	r.editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line)
		head, words := complete(string(runes[:cursor]))
		return head, words, string(runes[cursor:])
	})
}

func (r *Reader) edit(prompt string) reply {
	line, err := r.editor.Prompt(prompt)
	apply(r.cooked)
	if errors.Is(err, io.EOF) {
		fmt.Println()
	}
	return reply{line, err}
}

func readLine(in io.Reader) reply {
	var line []byte
	var b [1]byte
	for {
		_, err := io.ReadFull(in, b[:])
		if err != nil && len(line) == 0 {
			return reply{err: err}
		}
		if err != nil || b[0] == '\n' {
			return reply{line: strings.TrimSuffix(load.Decode(line), "\n")}
		}
		line = append(line, b[0])
	}
}

// Close gives the terminal its own settings back.
func (r *Reader) Close() error {
	if !r.Terminal() {
		return nil
	}
	return r.editor.Close()
}
