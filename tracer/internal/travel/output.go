package travel

import (
	"io"

	"mrewind/snapshots"
)

// Playback writes what a recorded program wrote to its principal device, once.
type Playback struct {
	Reader *snapshots.Reader
	Output io.Writer

	chunk   int       // the next one to read
	pending []written // of the chunk before it
}

type written struct {
	step int64
	text string
}

// Through writes all that is left of the output of the steps up to last.
func (p *Playback) Through(last int64) error {
	for {
		var text []byte
		for ; len(p.pending) > 0 && p.pending[0].step <= last; p.pending = p.pending[1:] {
			text = append(text, p.pending[0].text...)
		}
		if len(text) > 0 {
			if _, err := p.Output.Write(text); err != nil {
				return err
			}
		}
		if len(p.pending) > 0 || p.chunk == p.Reader.Chunks() {
			return nil
		}
		summary := p.Reader.Summary(p.chunk)
		if summary.FirstStep > last {
			return nil
		}
		if p.chunk++; !summary.Has(snapshots.EventOutput) {
			continue
		}
		err := p.Reader.Outputs(p.chunk-1, func(step int64, out snapshots.Output) bool {
			if out.Device == "" {
				p.pending = append(p.pending, written{step, out.Text})
			}
			return true
		})
		if err != nil {
			return err
		}
	}
}
