structured ; Structured system variables.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $data(^$job($job))>0,$data(^$job(0)),$order(^$job(""))=$job
 ;;job waits write $order(^$j($job))=$zjob set ^go=1 hang 1 write $data(^$job($zjob))
 ;;set ^b=1,^a(1)=1 set g="" for  set g=$order(^$global(g)) quit:g=""  write g
 ;;lock +^a(1) write $order(^$lock("")),^$lock("^a(1)")=$job,$data(^$l("^b"))
 ;;write $data(^$routine("structured"))>0,$data(^$routine("nowhere")),$order(^$r("structure"))
 ;;open "/dev/null" write $data(^$device("/dev/null"))>0,$data(^$d($principal))>0 close "/dev/null" write $data(^$device("/dev/null"))
 ;;write $order(^$character("")),^$job($job,"CHARACTER"),$data(^$system($system))>0
 ;;set ^a(1)=1 write $data(^$job($job))>0,$reference
 ;;write ^$job(0)
 ;;set ^$job(1)=1
 ;;kill ^$global("^a")
 ;;write $data(^$nonsense(1))
waits for  quit:$data(^go)  hang .1
 quit
