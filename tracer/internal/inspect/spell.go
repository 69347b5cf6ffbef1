package inspect

import "mrewind/engine/value"

// Quote spells a value as in ZWRITE, or gives "" if it is undefined.
func (in *Inspector) Quote(v value.Value) string { return in.quote(v) }

// Format spells a node's name as $NAME does.
func (in *Inspector) Format(name, key string) string { return in.format(name, key) }
