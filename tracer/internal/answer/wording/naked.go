package wording

import "mrewind/tracer/internal/answer/facts"

// naked says what a naked reference meant, and why.
func (s *sentences) naked(n *facts.Naked) {
	if n.Name != "" {
		s.add("%s means %s.", n.Text, brief(n.Name))
	}
	s.indicator(&n.Indicator)
}

// indicator says what set the naked indicator.
func (s *sentences) indicator(i *facts.Indicator) {
	by := "this same command"
	if !i.Here && i.By != nil {
		by = Moment(*i.By)
	}
	switch i.Aim {
	case facts.NoReference:
		s.add("No global has been referred to yet, so the naked indicator is undefined.")
	case facts.Cleared:
		s.add("The naked indicator was made undefined by %s.", by)
	case facts.Unsubscripted:
		s.add("The naked indicator is undefined, since %s referred to %s, which has no subscript.", by, i.Name)
	case facts.Aimed:
		s.add("The naked indicator was set when %s referred to %s.", by, brief(i.Name))
	}
}
