package lists

// Query selects a page of results, which come in the order of the run.
type Query struct {
	From  int64 // the first step to look at
	Skip  int   // how many of that step's results to pass over
	Count int   // how many to give at most; 0 for 100
}

// Page is some of a list.
type Page[T any] struct {
	Items []T
	Next  *Query // gives the next page; nil if this is the last
}

// collector fills a page.
type collector[T any] struct {
	Page[T]
	query Query
	step  int64 // of the latest result
	seen  int   // results of that step
}

// takes reports whether a result at a step belongs on the page. Once the page
// has a Next, the search is over.
func (c *collector[T]) takes(step int64) bool {
	if step < c.query.From || c.Next != nil {
		return false
	}
	if step != c.step {
		c.step, c.seen = step, 0
	}
	if c.seen++; step == c.query.From && c.seen <= c.query.Skip {
		return false
	}
	if n := len(c.Items); n == c.query.Count && n > 0 || n == 100 && c.query.Count <= 0 {
		c.Next = &Query{From: step, Skip: c.seen - 1, Count: c.query.Count}
	}
	return c.Next == nil
}
