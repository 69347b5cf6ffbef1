signals ; $ZSIGPROC, $ZINTERRUPT and $ZJOBEXAM.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set $zinterrupt="write $stack($stack),$zininterrupt,"" "" set ^b(1)=1 if 0" set ^a(1)=1,x=5+$zsigproc($job,10) hang .1 write x,$test,$reference,$zininterrupt
 ;;set $zinterrupt="" write $zsigproc($job,10),$zsigproc($job,0)," ",$zsigproc($job,99)
 ;;job sleeps do until("^ready") write $zsigproc($zjob,10) do until("^seen") write ^seen,$zsigproc($zjob,15) do ended write $data(^woke),$zsigproc($zjob,0)
 ;;job spins do until("^ready") write $zsigproc($zjob,10) do ended write ^sum
 ;;set a=1,file=$zjobexam("dump.txt","V") write file=($zdirectory_"dump.txt"),$io=$principal," " open file:readonly use file read line close file:delete write line
 ;;write $zjobexam()[("/GTM_JOBEXAM.ZSHOW_DMP_"_$job_"_")
sleeps set $zinterrupt="set ^seen=$piece($zposition,""+"")",^ready=1
 hang 50 set ^woke=1 quit
spins set $zinterrupt="set stop=1",(^ready,n)=1,stop=0 for  set n=n+$$zero quit:stop
 set ^sum=n quit
zero() quit 0
until(name) for  quit:$data(@name)  hang .01
 quit
ended for  quit:'$zgetjpi($zjob,"ISPROCALIVE")  hang .01
 quit
