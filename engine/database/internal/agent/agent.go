// Package agent runs mrewind's agent in a database, through a command that gives
// M's direct mode. m/reader.m is the agent, and says what passes between the two.
//
// Nothing is ever sent twice. After any failure but an M error the agent is gone
// for good, and the database undoes its open transaction and frees its locks.
package agent

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Options say how to reach a database, and what the agent is able to do there.
type Options struct {
	Command, Dir  string
	Timeout       time.Duration // for which the command may be silent
	Writes, Calls bool
}

// Agent is one process of the database. Any goroutine may use it.
type Agent struct {
	// What the process says of itself: $JOB, $ZCHSET, $ZVERSION, $SYSTEM and $ZGBLDIR.
	Job, Charset, Version, System, Directory string

	process  *process
	quickest atomic.Int64

	mu      sync.Mutex // held for each request
	replies *bufio.Reader
	line    []byte
	sent    time.Time
	body    []byte
	printed []byte // what came between the frames of the last reply
	lost    error
	// collated has the globals whose order is known to be the standard one.
	collated map[string]bool
}

// Error is an M error in the agent, after which it goes on.
type Error struct {
	Status string // $ZSTATUS
	Level  int    // $TLEVEL afterwards
}

func (e *Error) Error() string { return e.Status }

// Restart says that a transaction has begun, or begun again. It is $TRESTART.
type Restart int64

func (Restart) Error() string { return "the transaction has restarted" }

// The bytes that give requests and replies their form.
const (
	separator = "\x01"
	escape    = 2
	lineEnd   = separator + "\x03\n"
	frameMark = "\x02\x02"
	// unsendable are those that a field cannot have as they are.
	unsendable = "\x00\x01\x02\x03\x04\n\r"

	longestLine  = 8000
	longestReply = 64 << 20
)

// Start runs the command, and the agent in it.
func Start(ctx context.Context, o Options) (*Agent, error) {
	p, err := startProcess(o)
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { p.cutOff("was interrupted") })()
	a := &Agent{process: p, replies: bufio.NewReaderSize(p.out, 64<<10), collated: map[string]bool{}}
	a.quickest.Store(int64(time.Hour))
	if err := a.greet(o); err != nil {
		p.stop()
		return nil, cmp.Or(ctx.Err(), err)
	}
	return a, nil
}

func (a *Agent) greet(o Options) error {
	a.process.waiting.Store(true)
	_, _ = a.process.in.WriteString(probe) // a command that has failed has more to say
	var line []byte
	for !bytes.HasSuffix(line, []byte(answer)) {
		b, err := a.replies.ReadByte()
		if err != nil {
			return a.process.failure("before it gave M's direct mode")
		}
		a.process.heard.add(b)
		line = append(line[max(len(line)-len(answer), 0):], b)
	}
	if device, _ := a.replies.ReadString('\n'); strings.HasPrefix(device, "TERMINAL") || strings.HasSuffix(device, "\r\n") {
		return errors.New("the database's command gives M a terminal, which would change what is sent; leave out the -t of ssh or docker")
	}
	a.process.greeted()
	// The prompts that answer these lines fit in a pipe, so they need not be read yet.
	everyByte := make([]byte, 256)
	for i := range everyByte {
		everyByte[i] = byte(i)
	}
	a.line = appendRequest([]byte(o.boot(rand.Text())), "Echo", []string{string(everyByte)})
	hello, _, err := a.exchange()
	facts := strings.SplitN(hello, separator, 5)
	if err != nil || len(facts) != 5 {
		return cmp.Or(err, errors.New("the agent did not start"))
	}
	a.Job, a.Charset, a.Version, a.System, a.Directory = facts[0], facts[1], facts[2], facts[3], facts[4]
	if got, _, err := a.receive(); err != nil || got != string(everyByte) {
		return cmp.Or(err, errors.New("the database's command changes some of the bytes that pass through it"))
	}
	a.process.heard.forget()
	return nil
}

// RoundTrip returns the time of the quickest request so far.
func (a *Agent) RoundTrip() time.Duration { return time.Duration(a.quickest.Load()) }

// Do makes a request, and returns its answer.
func (a *Agent) Do(request string, fields ...string) (string, error) {
	text, _, err := a.ask(request, fields)
	return text, err
}

// ask is Do, with the letter of the reply's last frame.
func (a *Agent) ask(request string, fields []string) (text string, last byte, err error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.line = appendRequest(a.line[:0], request, fields)
	return a.exchange()
}

// Printed makes a request, and returns what the database wrote meanwhile.
func (a *Agent) Printed(request string) (string, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.line = appendRequest(a.line[:0], request, nil)
	_, _, err := a.exchange()
	a.process.heard.forget()
	return string(a.printed), err
}

func appendRequest(b []byte, request string, fields []string) []byte {
	size := 0
	for _, field := range fields {
		if size += len(field); size > longestLine || strings.ContainsAny(field, unsendable) {
			return appendInParts(b, request, fields)
		}
	}
	b = append(append(b, ';'), request...)
	for _, field := range fields {
		b = append(append(b, separator...), field...)
	}
	return append(b, lineEnd...)
}

func appendInParts(b []byte, request string, fields []string) []byte {
	for i, field := range append([]string{";" + request}, fields...) {
		for first := true; first || field != ""; first = false {
			b = append(b, ";Part"+separator+strconv.Itoa(i)+separator...)
			part := field[:min(len(field), longestLine)]
			for _, c := range []byte(part) {
				if strings.IndexByte(unsendable, c) >= 0 {
					b, c = append(b, escape), c+64
				}
				b = append(b, c)
			}
			b, field = append(b, lineEnd...), field[len(part):]
		}
	}
	return append(b, ";Whole"+separator+strconv.Itoa(len(fields))+lineEnd...)
}

// exchange sends the line, and receives its reply.
func (a *Agent) exchange() (text string, last byte, err error) {
	a.send()
	return a.receive()
}

// send sends the line. It may have several requests, which then share a round trip.
func (a *Agent) send() {
	if a.sent = time.Now(); a.lost == nil {
		a.process.progress.Add(1)
		a.process.waiting.Store(true)
		_, _ = a.process.in.Write(a.line) // reading finds out why this failed
	}
}

// receive reads frames up to the last of a reply.
func (a *Agent) receive() (text string, last byte, err error) {
	if a.lost != nil {
		return "", 0, a.lost
	}
	p := a.process
	p.waiting.Store(true)
	defer p.waiting.Store(false)
	a.body, a.printed = a.body[:0], a.printed[:0]
	for {
		before := len(a.body)
		if last, err = a.readFrame(); err != nil {
			a.lost = p.failure("while mrewind waited for an answer")
			return "", 0, a.lost
		}
		switch p.progress.Add(1); last {
		case 'n':
		case 'e':
			level, status, _ := strings.Cut(string(a.body[before:]), ",")
			n, _ := strconv.Atoi(level)
			return "", last, &Error{status, n}
		case 'r':
			n, _ := strconv.Atoi(string(a.body[before:]))
			return "", last, Restart(n)
		default:
			a.quickest.Store(int64(min(a.RoundTrip(), time.Since(a.sent))))
			return string(a.body), last, nil
		}
	}
}

// readFrame adds a frame's bytes to the body, and returns its letter.
func (a *Agent) readFrame() (byte, error) {
	for matched := 0; matched < len(frameMark); matched++ {
		b, err := a.replies.ReadByte()
		if err != nil {
			return 0, err
		}
		if b != frameMark[matched] {
			if a.process.heard.add(b); len(a.printed) < longestReply {
				a.printed = append(a.printed, b)
			}
			matched = -1
		}
	}
	head, err := a.replies.ReadSlice(':')
	if err != nil {
		return 0, err
	}
	size, err := strconv.Atoi(string(head[1:max(len(head)-1, 1)]))
	if err != nil || size < 0 || len(a.body)+size > longestReply {
		a.process.cutOff("sent something that is not the agent's")
		return 0, io.ErrUnexpectedEOF
	}
	letter, start := head[0], len(a.body)
	a.body = slices.Grow(a.body, size)[:start+size]
	_, err = io.ReadFull(a.replies, a.body[start:])
	return letter, err
}

// Hurry makes a request that is under way give up soon, if the agent stays silent.
func (a *Agent) Hurry() { a.process.hurry() }

// Close ends the agent, and waits for its command to end.
func (a *Agent) Close() { a.process.stop() }
