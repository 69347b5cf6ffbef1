package messages

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"sync"

	protocol "github.com/google/go-dap"
)

// Writer numbers and writes messages. Any goroutine may use it.
type Writer struct {
	mu     sync.Mutex
	out    *bufio.Writer
	seq    int
	failed func()
}

// NewWriter returns a writer to out. It calls failed when a write fails.
func NewWriter(out io.Writer, failed func()) *Writer {
	return &Writer{out: bufio.NewWriter(out), failed: failed}
}

type response struct {
	protocol.Response
	Body any `json:"body,omitempty"`
}

type event struct {
	protocol.Event
	Body any `json:"body,omitempty"`
}

// Respond tells of a request's success. The body may be nil.
func (w *Writer) Respond(request *Request, body any) {
	message := responseTo(request, body)
	message.Success = true
	w.send(&message.ProtocolMessage, message)
}

// The errors that the protocol has words of its own for.
var (
	ErrNotStopped = errors.New("the program is running; pause it first")
	ErrCancelled  = errors.New("the request was cancelled")
)

// Refuse tells of a request's failure. With showUser, an editor interrupts the
// user with it.
func (w *Writer) Refuse(request *Request, err error, showUser bool) {
	detail := &protocol.ErrorMessage{Id: 1, Format: err.Error(), ShowUser: showUser}
	message := responseTo(request, protocol.ErrorResponseBody{Error: detail})
	message.Message = err.Error()
	if errors.Is(err, ErrNotStopped) {
		message.Message = "notStopped"
	} else if errors.Is(err, ErrCancelled) {
		message.Message = "cancelled"
	}
	w.send(&message.ProtocolMessage, message)
}

// Event sends an event. The body may be nil.
func (w *Writer) Event(name string, body any) {
	message := &event{Body: body}
	message.Type, message.Event.Event = "event", name
	w.send(&message.ProtocolMessage, message)
}

// Request sends a request to the client, and returns its number.
func (w *Writer) Request(command string, arguments any) (seq int) {
	message := &struct {
		protocol.Request
		Arguments any `json:"arguments"`
	}{Arguments: arguments}
	message.Type, message.Command = "request", command
	w.send(&message.ProtocolMessage, message)
	return message.Seq
}

func responseTo(request *Request, body any) *response {
	message := &response{Body: body}
	message.Type, message.RequestSeq, message.Command = "response", request.Seq, request.Command
	return message
}

func (w *Writer) send(head *protocol.ProtocolMessage, message any) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.seq++
	head.Seq = w.seq
	content, err := json.Marshal(message)
	if err != nil || protocol.WriteBaseMessage(w.out, content) != nil || w.out.Flush() != nil {
		w.failed()
	}
}
