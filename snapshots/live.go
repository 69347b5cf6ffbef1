package snapshots

import "errors"

// Reader returns the live reader, which sees each event and definition as soon
// as the writer has had it.
func (w *Writer) Reader() *Reader {
	if w.reader != nil {
		return w.reader
	}
	// The writer keeps no definition, so those so far are read back.
	r := newReader(w.store.blockReader())
	if w.Sync() == nil {
		_, err := r.readHeader()
		w.store.fail(errors.Join(err, r.readDefinitions(w.store.definitions)))
	}
	w.reader, r.live = r, w
	if w.closed {
		r.settle()
	}
	return r
}

// settle makes a live reader a plain one, once its writer is closed.
func (r *Reader) settle() {
	s := r.live.store
	r.live, r.entries, r.outcome, r.complete = nil, s.entries, s.outcome, s.outcome != nil
}

// growing reports whether a chunk is still in the writer's hands.
func (r *Reader) growing(index int) bool {
	return r.live != nil && index >= 0 && index == len(r.live.firsts)-1 && index < r.Chunks()
}

// entry returns a chunk that is not growing, once it is in the file.
func (r *Reader) entry(index int) (entry, error) {
	if index < 0 || index >= r.Chunks() {
		return entry{}, errors.New("the trace has no such chunk")
	}
	if r.live != nil && index >= len(r.entries) {
		var err error
		if r.entries, _, err = r.live.store.await(index + 1); err != nil {
			return entry{}, err
		}
	}
	return r.entries[index], nil
}

// layersOf returns the layers of a chunk that was loaded while it was growing.
func (r *Reader) layersOf(index int) ([]int64, error) {
	if r.growing(index) {
		_, layers, err := r.live.store.await(index)
		return layers, err
	}
	if err := r.read(index, sectionLayers, sectionLayers+1); err != nil {
		return nil, err
	}
	return readLayers(r.raw[sectionLayers])
}
