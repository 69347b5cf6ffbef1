m16 ; Error M16: a QUIT with a value, where none is wanted
 ; Question: does $$sign(-5) return "minus"?
 set $etrap="write $piece($ecode,"","",2),! halt"
 write $$sign(5),!
 write $$sign(-5),!
 quit
 ;
sign(n) if n<0 do
 . quit "minus"
 quit "plus"
