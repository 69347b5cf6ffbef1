package snapshots

import (
	"io"
	"sync"
)

// memory is a File that is held in memory. The zero memory is empty.
type memory struct {
	mu   sync.RWMutex
	data []byte
}

// Write appends p.
func (m *memory) Write(p []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.data = append(m.data, p...)
	return len(p), nil
}

// ReadAt implements io.ReaderAt.
func (m *memory) ReadAt(p []byte, offset int64) (int, error) {
	data := m.Bytes()
	if offset < 0 || offset > int64(len(data)) {
		return 0, io.EOF
	}
	n := copy(p, data[offset:])
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

// Bytes returns what has been written so far, without copying it.
func (m *memory) Bytes() []byte {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return m.data[:len(m.data):len(m.data)]
}
