cases(routine) ; Runs each ";;" line of a routine as one case, and prints it with what it wrote.
 ; A case starts with no variables, no locks, no naked indicator and $TEST 1. An
 ; error shows as its standard code and mnemonic. The routine has the line
 ; "run xecute $$next^cases quit", so that a case can name its other labels.
 new global,i,line
 for i=1:1 set line=$text(+i^@routine) quit:line=""  do:$extract(line,1,3)=" ;;"
 . set ^case=$extract(line,4,$length(line)),^routine=routine
 . write ^case," => "
 . do one
 . use $principal write !
 . lock  set global="^%" for  kill @global set global=$order(@global) quit:global=""
 quit
one new  new $etrap,$estack
 set $etrap="trollback:$tlevel  quit:$estack&$quit """" quit:$estack  do report"
 if 1 do run^@^routine
 quit
next() new case set case=^case kill ^routine,^case
 quit case
report use $principal write "<",$$error,">" set $ecode=""
 quit
error() new code set code=$piece($ecode,",",2)
 quit $select($extract(code)="Z":"",1:code_" ")_$piece($piece($zstatus,",",3),"-",3)
