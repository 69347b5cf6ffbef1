quitsub ; QUIT in a subroutine
 ; Question: which words are written, and in what order?
 write "one",!
 do middle
 write "four",!
 quit
 ;
middle write "two",!
more write "three",!
 quit
 write "never",!
