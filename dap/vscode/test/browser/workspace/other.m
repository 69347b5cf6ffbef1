other ; A routine that another extension has claimed.
 set x=1
 write x,!
