newback ; NEW, and what comes back as frames end
 ; Question: what are x and y in each of the three WRITEs?
 set x="main",y="main"
 do outer
 write x," ",y,!
 quit
 ;
outer new x set x="outer"
 do inner
 write x," ",y,!
 quit
 ;
inner new x set x="inner",y="inner"
 write x," ",y,!
 quit
