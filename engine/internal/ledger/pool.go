package ledger

import "mrewind/engine/internal/text"

// Pool makes places that are soon dropped, with no allocation for each. One that is
// kept holds on to a few kilobytes.
type Pool struct{ text.Pool }

// Place is as the function.
func (p *Pool) Place(global string, key []byte) string {
	open := p.Open()
	return p.Keep(append(append(append(open, global...), 0), key...), len(open))
}

// Below is as the function.
func (p *Pool) Below(node string) string { return p.after(node, 0) }

// Past is as the function.
func (p *Pool) Past(node string) string { return p.after(node, 0xff) }

func (p *Pool) after(node string, last byte) string {
	open := p.Open()
	return p.Keep(append(append(open, node...), last), len(open))
}
