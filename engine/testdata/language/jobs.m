jobs ; JOB, and LOCK within a job and between jobs.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;lock a,b do held
 ;;lock (a,^b(1)) do held
 ;;lock +(a,b),-(a,b),-c do held
 ;;lock +(a,a) do held lock -a do held
 ;;lock +a(1),+a,-a(1) do held
 ;;lock +a lock  do held
 ;;lock +a("1"),+a(1.0),+a("") do held
 ;;lock +a:-1 write $test
 ;;zallocate a,(b,c) zdeallocate b do held zdeallocate  do held
 ;;zallocate a,a zdeallocate a do held
 ;;zallocate a lock +b lock  do held
 ;;lock +a zdeallocate  do held
 ;;xecute "if 0" zallocate a:0 write $test
 ;;set x=5 job args(1,x,"c"):(output="/dev/null":error="/dev/null") do wait write ^out
 ;;set x=5 do start("locals"),wait write ^out
 ;;set x=5,y(1)=6 do start("locals",":passcurlvn"),wait write ^out
 ;;do start("own"),wait write ^out=$zjob,^out'=$job
 ;;do start("state"),wait write ^out
 ;;do start("command",":cmdline=""a b"""),wait write ^out
 ;;xecute "if 0" job own:(output="/dev/null":error="/dev/null"):5 write $test do wait
 ;;job writes:(output="job.txt":error="/dev/null") do wait,ended open "job.txt":readonly use "job.txt" read x close "job.txt" write x
 ;;lock +^l(1) do start("tries"),wait write ^out
 ;;lock +^l do start("waits") hang .05 set ^first="first" lock -^l do wait write ^out
 ;;do start("keeps"),wait lock +^alive:30 write $test
 ;;do start("crashes"),wait,ended write ^out
 ;;do start("abandons"),wait,ended write $data(^half)
 ;;do start("count(1)"),start("count(2)") for  hang .01 if $data(^done(1)),$data(^done(2)) write ^out quit
 ;;job nowhere:(output="/dev/null":error="/dev/null")
 ;;job ^nowhere:(output="/dev/null":error="/dev/null")
 ;;job args(.x)
 ;;job own:(nonsense)
held new i,l zshow "L":l for i=1:1 quit:'$data(l("L",i))  write $piece(l("L",i)," ",2,3),";"
 write "|" quit
start(entry,more) job @(entry_":(output=""/dev/null"":error=""/dev/null"""_$get(more)_")") quit
wait for  quit:$data(^out)  hang .01
 quit
ended lock +^alive quit
args(a,b,c) set ^out=a_b_c quit
locals set ^out=$data(x)_$data(y) quit
own set ^out=$job quit
state set ^out=$stack_","_$zlevel_","_$test_","_$zmode_","_$reference_","_$tlevel_","_$quit_","_$zjob_","_$stack(0) quit
command set ^out=$zcmdline quit
writes lock +^alive write "from the job",! set ^out=1 quit
reads read x set ^out=x quit
tries set x="" for n="^l","^l(1)","^l(1,2)","^l(2)","l(1)","(^m,^l)" lock @("+"_n_":0") set x=x_$test
 lock  set ^out=x quit
waits lock +^l set ^out=^first_" second" quit
keeps lock +^alive set ^out=1 halt
crashes lock +^alive set $etrap="",^out="before" write 1/0 set ^out="after" quit
abandons lock +^alive set ^out=1 tstart  set ^half=1 halt
count(n) for i=1:1:50 lock +^out set ^out=$get(^out)+1 lock -^out
 set ^done(n)=1 quit
