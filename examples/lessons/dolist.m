dolist ; DO A,B
 ; Question: where does the QUIT in wash go? Does dry run?
 set wet=0
 do wash,dry:wet
 write "done",!
 quit
 ;
wash write "wash",! set wet=1 quit
dry write "dry",! quit
