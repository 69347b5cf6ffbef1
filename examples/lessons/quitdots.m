quitdots ; QUIT in nested dot blocks
 ; Question: which lines does the first QUIT pass over?
 do
 . write "outer starts",!
 . do
 . . write "inner starts",!
 . . quit
 . . write "inner ends",!
 . write "outer ends",!
 write "done",!
 quit
