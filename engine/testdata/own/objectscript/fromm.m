fromm ; M calls ObjectScript, and handles its error.
 write $$greet^procedures("hi"),!
 new $etrap set $etrap="write $piece($ecode,"","",2),! set $ecode="""""
 do hidden,divide
 quit
hidden write $$fact^procedures(3) quit
divide do divides^blocks quit
fails write 1/0 quit
traps new $etrap set $etrap="write ""M's own "" set $ecode=""""" write 1/0 quit
