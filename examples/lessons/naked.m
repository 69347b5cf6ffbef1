naked ; Naked references
 ; Question: the two WRITEs are the same. Is their output?
 set ^price("tea","cup")=2,^price("tea","pot")=5
 set ^stock("tea","cup")=40,^stock("tea","pot")=9
 set cup=^price("tea","cup")
 write "a pot costs ",^("pot"),!
 do check
 write "a pot costs ",^("pot"),!
 quit
 ;
check if ^stock("tea","cup")<10 write "order cups",!
 quit
