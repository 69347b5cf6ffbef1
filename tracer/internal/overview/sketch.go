package overview

import (
	"cmp"
	"slices"

	"mrewind/snapshots"
)

// A sketch rests on three facts about summaries. A frame whose depth the top of
// the stack never went below lasted for all of the chunk. $TEST stayed as it was
// in a chunk that did not assign it. And chunks that ran the same commands at the
// same depths are turns of one loop, so any one of them shows the frames of all.

// piece is what is known of one chunk.
type piece struct {
	snapshots.Summary
	lasting []*stretch // the frames that last through it, by depth
	steady  *stretch   // its $TEST, unless that may change
	loop    *stretch   // the chunks that are like it
}

// stretch is some chunks about which reading any one of them tells.
type stretch struct {
	from, to int64
	weight   int64    // its steps
	chunk    int      // one of them
	read     *reading // nil until one has been
}

// reading is a chunk that was drawn exactly, in one column.
type reading struct {
	rows []*Label
	test int
}

func (r *reading) label(depth int) *Label {
	if r == nil || depth >= len(r.rows) {
		return mixed
	}
	return r.rows[depth]
}

func end(s snapshots.Summary) int64 { return s.FirstStep + int64(s.Steps) }

// sketch draws the chunks from first to last, and decodes about budget steps.
func sketch(c *canvas, s *scanner, first, last int, budget int64) error {
	// An open chunk has no summary to speak of, and is drawn by itself.
	open := s.reader.Summary(last).Open
	if open {
		last--
	}
	pieces, stretches := survey(s.reader, first, last)
	slices.SortStableFunc(stretches, func(a, b *stretch) int { return cmp.Compare(b.weight, a.weight) })
	for _, wanted := range stretches {
		if budget <= 0 || wanted.weight < c.column {
			break
		}
		if p := &pieces[wanted.chunk-first]; wanted.read == nil {
			if err := p.read(s, wanted.chunk); err != nil {
				return err
			}
			budget -= int64(p.Steps)
		}
	}
	for i := range pieces {
		pieces[i].draw(c)
	}
	if !open {
		return nil
	}
	var before [MostRows]int
	for depth, row := range c.rows {
		before[depth] = len(row)
	}
	err := s.draw(c, last+1, last+1)
	c.mend(&before, s.chunk.FirstStep)
	return err
}

// mend joins each frame that was drawn in two parts, which meet at a step. counts
// has the length that each row had before the second part.
func (c *canvas) mend(counts *[MostRows]int, step int64) {
	for depth, n := range counts {
		row := c.rows[depth]
		if n > 0 && n < len(row) && row[n-1].to == step && row[n].from == step && !row[n-1].merged && !row[n].merged {
			if row[n-1].to = row[n].to; row[n-1].label == mixed {
				row[n-1].label = row[n].label
			}
			c.rows[depth] = slices.Delete(row, n, n+1)
		}
	}
}

// survey finds the stretches of some chunks.
func survey(reader *snapshots.Reader, first, last int) (pieces []piece, stretches []*stretch) {
	pieces = make([]piece, last-first+1)
	loops := map[[3]uint64]*stretch{}
	var previous piece
	for i := range pieces {
		p := &pieces[i]
		p.Summary = reader.Summary(first + i)
		extend := func(s *stretch) *stretch {
			if s == nil {
				s = &stretch{from: p.FirstStep, chunk: first + i}
				stretches = append(stretches, s)
			}
			s.to, s.weight = end(p.Summary), s.weight+int64(p.Steps)
			return s
		}
		if !p.Has(snapshots.EventSwitch) {
			p.lasting = make([]*stretch, min(p.MinDepth, MostRows-1)+1)
			copy(p.lasting, previous.lasting)
			for depth, s := range p.lasting {
				p.lasting[depth] = extend(s)
			}
			if !p.Has(snapshots.EventTest) {
				p.steady = extend(previous.steady)
			}
		}
		if len(p.lasting) < p.rows() {
			key := [3]uint64{uint64(len(p.lasting)), uint64(p.MaxDepth), hashSites(p.Summary)}
			loops[key] = extend(loops[key])
			p.loop = loops[key]
		}
		previous = *p
	}
	return pieces, stretches
}

func hashSites(summary snapshots.Summary) uint64 {
	const prime = 1099511628211 // FNV's
	var hash uint64
	for site := range summary.Sites() {
		hash = (hash ^ uint64(site)) * prime
	}
	return hash
}

func (p *piece) rows() int { return min(p.MaxDepth, MostRows-1) + 1 }

// read decodes a piece, for each stretch that it is in.
func (p *piece) read(s *scanner, index int) error {
	c := newCanvas(p.FirstStep, end(p.Summary), 1)
	if err := s.draw(c, index, index); err != nil {
		return err
	}
	r := &reading{test: Unknown}
	if len(c.tests) == 1 {
		r.test = c.tests[0].Value
	}
	for _, row := range c.rows {
		if len(row) > 0 {
			r.rows = append(r.rows, row[0].label)
		}
	}
	for _, s := range append([]*stretch{p.steady, p.loop}, p.lasting...) {
		if s != nil && s.read == nil {
			s.read = r
		}
	}
	return nil
}

// draw draws what starts in a piece.
func (p *piece) draw(c *canvas) {
	from, to := p.FirstStep, end(p.Summary)
	for depth := range p.rows() {
		if depth >= len(p.lasting) {
			c.frame(depth, box{from, to, p.loop.read.label(depth), true})
		} else if s := p.lasting[depth]; s.from == from {
			c.frame(depth, box{s.from, s.to, s.read.label(depth), false})
		}
	}
	test := Unknown
	if p.steady != nil && p.steady.read != nil {
		test = p.steady.read.test
	}
	if p.steady == nil {
		c.test(from, to, test)
	} else if p.steady.from == from {
		c.test(from, p.steady.to, test)
	}
	if p.Has(snapshots.EventOutput) {
		c.mark(max(from, c.from), outputMark, "")
	}
	if p.Has(snapshots.EventError) {
		c.mark(max(from, c.from), errorMark, "")
	}
}
