unwind ; An error unwinds the stack
 ; Question: which WRITEs run, and what is who at the end?
 set who="main"
 do guard
 write who," goes on",!
 quit
 ;
guard new $etrap,$estack
 set $etrap="quit:$estack  write ""caught"",! set $ecode="""""
 do divide
 write "guard goes on",!
 quit
 ;
divide new who set who="divide"
 write 1/0,!
 quit
