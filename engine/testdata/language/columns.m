columns ; A column stops at 32 bits.
 open "/dev/null" use "/dev/null":nowrap write "a",?1E15 set x=$x,y=$y use $principal write x," ",y,!
 quit
