// Package messages reads and writes the messages of the Debug Adapter Protocol.
//
// Bodies are go-dap's types. Its reader is not used, because a session must
// outlive a message that is too long, malformed or unknown, and answer it.
package messages

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	protocol "github.com/google/go-dap"
)

// MaxMessage is the size of the longest message that is read, in bytes.
const MaxMessage = 4 << 20

// Request is a request with its arguments still encoded.
type Request struct {
	protocol.Request
	Arguments json.RawMessage `json:"arguments"`
	// Fault says why the message cannot be served. Seq and Command are then as
	// much as could be made out.
	Fault error `json:"-"`
	// Reply is set if the message is no request, but the client's response to one.
	Reply *protocol.Response `json:"-"`
}

// ErrHeader is the Fault of a message whose header is not the protocol's.
var ErrHeader = errors.New("a message must start with `Content-Length: BYTES` and an empty line")

// Reader reads requests.
type Reader struct {
	in   *bufio.Reader
	lost bool // a bad header has been reported, and no good one has followed

	lengthField *regexp.Regexp
}

// NewReader returns a reader of in.
func NewReader(in io.Reader) *Reader {
	return &Reader{
		in: bufio.NewReader(in),
		// A length is also found at the end of a line, after a message whose own
		// header was wrong.
		lengthField: regexp.MustCompile(`(?i)content-length: *([0-9]{1,18})$`),
	}
}

// Read returns the next request. An error means that the input has ended.
func (r *Reader) Read() (*Request, error) {
	size := int64(-1)
	for {
		line, err := r.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		line = bytes.TrimSpace(line)
		switch length := r.lengthField.FindSubmatch(line); {
		case length != nil:
			size, _ = strconv.ParseInt(string(length[1]), 10, 64) // 18 digits fit
		case len(line) == 0 && size >= 0:
			r.lost = false
			return r.readBody(size)
		case len(line) > 0 && !bytes.HasPrefix(bytes.ToLower(line), []byte("content-type:")) && !r.lost:
			r.lost = true
			return &Request{Fault: ErrHeader}, nil
		}
	}
}

func (r *Reader) readBody(size int64) (*Request, error) {
	body := make([]byte, min(size, MaxMessage))
	if _, err := io.ReadFull(r.in, body); err != nil {
		return nil, err
	}
	if size > MaxMessage {
		_, err := io.CopyN(io.Discard, r.in, size-MaxMessage)
		return salvage(body, fmt.Errorf("the message has %d bytes, and the limit is %d", size, MaxMessage)), err
	}
	request := new(Request)
	if err := json.Unmarshal(body, request); err != nil {
		return salvage(body, fmt.Errorf("the message is not a request in JSON: %w", err)), nil
	}
	if reply := new(protocol.Response); request.Type == "response" && json.Unmarshal(body, reply) == nil {
		request.Reply = reply
	} else if request.Type != "request" {
		request.Fault = fmt.Errorf("the message's type is %q, and only requests are expected", request.Type)
	}
	return request, nil
}

// salvage finds enough of a bad message for the client to match the response.
func salvage(body []byte, fault error) *Request {
	request := &Request{Fault: fault}
	if found := regexp.MustCompile(`"seq"\s*:\s*([0-9]{1,9})`).FindSubmatch(body); found != nil {
		request.Seq, _ = strconv.Atoi(string(found[1])) // 9 digits fit
	}
	if found := regexp.MustCompile(`"command"\s*:\s*"([^"\\]{1,64})"`).FindSubmatch(body); found != nil {
		request.Command = string(found[1])
	}
	return request
}
