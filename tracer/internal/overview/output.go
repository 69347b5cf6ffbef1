package overview

import (
	"slices"
	"strings"

	"mrewind/snapshots"
)

// Piece is all that one step wrote to the principal device.
type Piece struct {
	Step int64
	Text string
}

// pageBytes ends a page of long pieces early.
const pageBytes = 1 << 20

// Output returns the last count pieces that were written before a step, oldest
// first, and whether there are earlier ones.
func Output(reader *snapshots.Reader, before int64, count int) (pieces []Piece, more bool, err error) {
	index, ok := reader.Find(min(before, reader.Steps()) - 1)
	for size := 0; ok && index >= 0 && !more; index-- {
		if !reader.Summary(index).Has(snapshots.EventOutput) {
			continue
		}
		found, err := chunkOutput(reader, index, before)
		if err != nil {
			return nil, false, err
		}
		for _, piece := range slices.Backward(found) {
			if more = len(pieces) >= count || size >= pageBytes; more {
				break
			}
			pieces, size = append(pieces, piece), size+len(piece.Text)
		}
	}
	slices.Reverse(pieces)
	return pieces, more, nil
}

func chunkOutput(reader *snapshots.Reader, index int, before int64) (pieces []Piece, err error) {
	var text strings.Builder // of the last piece
	err = reader.Outputs(index, func(step int64, out snapshots.Output) bool {
		if step >= before || out.Device != "" || out.Text == "" {
			return step < before
		}
		if step = max(step, 0); len(pieces) == 0 || pieces[len(pieces)-1].Step != step {
			text.Reset()
			pieces = append(pieces, Piece{Step: step})
		}
		text.WriteString(out.Text)
		pieces[len(pieces)-1].Text = text.String()
		return true
	})
	return pieces, err
}
