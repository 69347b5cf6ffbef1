uncaught ; An error that no handler clears ends the program, after each frame's handler has seen it.
 do outer write "never",!
 quit
outer new $etrap set $etrap="write ""seen at "",$stack,!" do inner quit
inner write ^missing(1) quit
