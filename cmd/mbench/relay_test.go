//go:build linux

package main

import (
	"strings"
	"testing"
	"time"
)

func TestTheRelayPassesAllBytesInOrderAndEnds(t *testing.T) {
	sent := strings.Repeat("a line\x00\xff\n", 50_000)
	var got strings.Builder
	if err := relay(t.Context(), "cat", time.Millisecond, strings.NewReader(sent), &got); err != nil || got.String() != sent {
		t.Errorf("%d of %d bytes came back, with the error %v", got.Len(), len(sent), err)
	}
	if err := relay(t.Context(), "exit 3", time.Millisecond, strings.NewReader(sent), &got); err == nil {
		t.Error("a command that failed gave no error")
	}
}
