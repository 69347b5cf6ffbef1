testkept ; $TEST across DO, a dot block and $$
 ; Question: each call starts with $TEST=1 and runs IF 0.
 ; After which of them is $TEST still 0?
 if 1 do sub
 write "DO: ",$test,!
 if 1 do
 . if 0
 write "dot block: ",$test,!
 if 1 set x=$$fun
 write "$$: ",$test,!
 quit
 ;
sub if 0
 quit
fun() if 0
 quit 7
