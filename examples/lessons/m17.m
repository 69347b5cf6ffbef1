m17 ; Error M17: a QUIT with no value, where one is needed
 ; Question: what does $$half(3) return?
 set $etrap="write $piece($ecode,"","",2),! halt"
 write $$half(8),!
 write $$half(3),!
 quit
 ;
half(n) if n#2 quit
 quit n/2
