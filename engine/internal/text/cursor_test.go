package text

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestACursorGivesWhatPieceGives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := []string{"^", "^", "a", "aa", "é", "\xc3", "\xa9", "long piece"}
	for _, charset := range []Charset{Bytes, UTF8} {
		var cursor Cursor
		var whole, s, delimiter string
		var n int64
		for range 50_000 {
			switch random.IntN(20) {
			case 0:
				var b strings.Builder
				for range random.IntN(25) {
					b.WriteString(parts[random.IntN(len(parts))])
				}
				whole = b.String()
				s = whole
			case 1:
				s = whole[:random.IntN(len(whole)+1)]
			case 2:
				delimiter = []string{"", "^", "^", "aa", "é", "\xa9"}[random.IntN(6)]
			case 3, 4:
				n = random.Int64N(6) - 2
			default:
				n += random.Int64N(3)
			}
			if got, want := cursor.Piece(charset, s, delimiter, n), charset.Piece(s, delimiter, n, n); got != want {
				t.Fatalf("$PIECE(%q,%q,%d) is %q, want %q", s, delimiter, n, got, want)
			}
		}
	}
}
