package load

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
)

// maxLine is enough for a value of 1 MiB, GT.M's longest, at its widest in ZWR.
const maxLine = 16 << 20

// lineReader streams the lines of a file too large to give to Decode. It
// changes no byte of a line, unless the file is UTF-16 or UTF-32.
type lineReader struct {
	scanner *bufio.Scanner
	number  int    // of the line last read
	marked  bool   // the file's encoding says that it is Unicode text
	ending  string // of the first line; "" until it is known
}

func newLineReader(in io.Reader) *lineReader {
	buffered := bufio.NewReaderSize(in, sniffSize)
	head, _ := buffered.Peek(sniffSize) // an error comes again when the file is read
	r := &lineReader{marked: bytes.HasPrefix(head, []byte(byteOrderMark))}
	in = buffered
	if wide := wideEncoding(head); wide != nil {
		in, r.marked = wide.NewDecoder().Reader(in), true
	}
	r.scanner = bufio.NewScanner(in)
	r.scanner.Buffer(make([]byte, 64<<10), maxLine)
	r.scanner.Split(r.split)
	return r
}

func (r *lineReader) next() (line string, ok bool) {
	if !r.scanner.Scan() {
		return "", false
	}
	r.number++
	line = r.scanner.Text()
	if r.number == 1 {
		line = strings.TrimPrefix(line, byteOrderMark)
	}
	return line, true
}

// err says why next returned false, or is nil at the end of the file.
func (r *lineReader) err() error {
	if errors.Is(r.scanner.Err(), bufio.ErrTooLong) {
		return errors.New("the line is longer than 16 MiB, which no node is")
	}
	return cause(r.scanner.Err())
}

// split lets the first line decide how lines end, because a value in a GO
// extract may hold a carriage return that ends nothing.
func (r *lineReader) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	var end int
	if r.ending == "" || r.ending == "\r" {
		end = bytes.IndexAny(data, "\r\n")
	} else {
		end = bytes.IndexByte(data, '\n')
	}
	if end < 0 || data[end] == '\r' && end+1 == len(data) && !atEOF {
		if line = bytes.TrimRight(data, endOfFile); !atEOF || len(line) == 0 {
			return 0, nil, nil
		}
		return len(data), line, nil
	}
	line, advance = data[:end], end+1
	if bytes.HasPrefix(data[end:], []byte("\r\n")) {
		advance++
	}
	switch r.ending {
	case "":
		r.ending = string(data[end:advance])
	case "\r\n":
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	return advance, line, nil
}
