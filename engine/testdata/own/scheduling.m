scheduling ; Jobs take turns in a fixed order, on a clock that need not wait.
 job step("a",3),step("b",2) hang 10 write ^log,!
 set start=$zut hang 86400 write "a day passes: ",$zut-start\1E6,!
 job spin for  quit:$data(^seen)
 set ^stop=1 write "a loop that never waits still gives way",!
 job holds hang 1 lock +^b:5 write "a timed LOCK gives up: ",$test,!
 set ^n=0 job add,add hang 10 write "transactions lose no update: ",^n,!
 do deadlock write "the run goes on",!
 quit
step(name,pause) for i=1:1:3 set ^log=$get(^log)_name_i_" " hang pause
 quit
spin set ^seen=1 for  quit:$data(^stop)
 quit
holds lock +^b hang 8 quit
add tstart () set n=^n hang 1 set ^n=n+1 tcommit  quit
deadlock new $etrap set $etrap="write $ecode,! lock  set $ecode="""""
 lock +^a job crosses hang 1 lock +^b
 quit
crosses lock +^b,+^a quit
