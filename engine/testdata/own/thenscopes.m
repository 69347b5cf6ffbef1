thenscopes ; THEN with ELSE, loops, blocks, calls and errors.
 for open=1,0 do
 . if open write "unguarded " if 0
 . else  write "its else "
 . if open then  write "guarded " if 0
 . else  write "its else "
 . write !
 if 0
 else  then  if 1
 write "after ELSE ",$test,!
 if 1 then  if 0 then  if 1
 write "the first THEN wins ",$test,!
 if 1 for i=1:1:3 then  write $test if 0
 write " each turn ",$test,!
 if 1 then  for i=1:1:3 write $test if 0
 write " around a loop ",$test,!
 if 1 then  do clear do  write $test
 . write $test if 1
 write " around a block ",$test,!
 do quits write "after QUIT ",$test,!
 xecute "if 1 then  if 0" write "after XECUTE ",$test,!
 do fails write "after an error ",$test,!
 if 1 then  do clear goto @"away"
away write "after GOTO ",$test,!
 quit
clear if 0
 quit
quits if 1 then  do clear quit
fails new $etrap set $etrap="set $ecode=""""" if 1 then  do clear write 1/0
