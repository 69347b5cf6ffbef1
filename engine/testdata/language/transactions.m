transactions ; TSTART, TCOMMIT, TROLLBACK and TRESTART.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;tstart  set ^a=1 write $tlevel tcommit  write $tlevel,^a
 ;;set ^a=1,^a(1)=2,^b(1)=3,x=1 tstart  set ^a=5,^c=6,x=2 kill ^a(1),^b merge ^d=^a trollback  zwrite ^a,^b write $data(^c),$data(^d),x
 ;;set ^a=1,^a(1)=2 tstart  zkill ^a write $increment(^a(1)) set $piece(^a(2),",",2)=1 trollback  zwrite ^a
 ;;tstart  set ^a=1 tstart  set ^b=2 tcommit  write $tlevel trollback  write $data(^a),$data(^b)
 ;;tstart  set ^a=1 tstart  set ^b=2 trollback 1 write $tlevel tcommit  write $data(^a),$data(^b)
 ;;tstart  tstart  tstart  trollback -1 write $tlevel trollback 2 write $tlevel trollback 0 write $tlevel
 ;;tstart  trollback 2
 ;;tstart  trollback -2
 ;;tcommit
 ;;trollback
 ;;trestart
 ;;tstart  trestart
 ;;tstart ():serial write $trestart trestart:$trestart<2  tcommit  write $trestart
 ;;tstart ():(serial:transactionid="BATCH") tcommit  tstart :(s:t="x") tcommit  write "taken"
 ;;tstart ():nonsense tcommit
 ;;set a=1,b=1 tstart a set a=a+1,b=b+1,^c=$get(^c)+1 trestart:'$trestart  tcommit  write a,b,^c
 ;;set a(1)=1 tstart (a,b) write $data(a),$data(b) kill a set b=1 trestart:'$trestart  tcommit
 ;;set a=1 tstart * write a,$data(b) set a=2,b=1 trestart:'$trestart  tcommit
 ;;set a=1,b=1 tstart (a) set b=b+1 tstart (b) set a=a+1,b=b+1 trestart:'$trestart  tcommit  tcommit  write a,b
 ;;set a=1 tstart (a) set a=2 trollback  write a
 ;;set a=1 tstart (a) write a new a set a=5 trestart:'$trestart  tcommit
 ;;set a=1 do byname(.a) write a
 ;;tstart () write $trestart do again tcommit
 ;;tstart () write $trestart,$$againfn tcommit
 ;;for i=1:1:2 tstart () write i trestart:'$trestart  tcommit
 ;;tstart () for i=1:1:2 write i trestart:'$trestart  tcommit:i=2
 ;;set ^a(1)=1 tstart () write $test,$reference set ^b(2)=1 xecute "if 0" trestart:'$trestart  tcommit
 ;;tstart () write $trestart trestart
 ;;do opens write $tlevel trollback
 ;;tstart  do closes write $tlevel
 ;;xecute "tstart ()" write $tlevel trollback
 ;;do opensbare write $tlevel trollback
 ;;tstart () set ^a=1 write 1/0
 ;;lock +a tstart () lock -a
 ;;lock +a tstart () lock
 ;;tstart () lock +a trollback  zshow "L":l write $data(l("L",1))
 ;;tstart () lock +a tcommit  zshow "L":l write $data(l("L",1))
 ;;tstart () lock +a trestart:'$trestart  tcommit  zshow "L":l write l("L",1)
 ;;for i=1:1:200 tstart
 ;;set level=$zlevel do leaps write $tlevel trollback:$tlevel
 ;;ts  tc  ts  tro  ts () tre:'$tr  tc  write "short"
byname(v) tstart (v) set v=v+1 trestart:'$trestart  tcommit  quit
again new x trestart:'$trestart  quit
againfn() trestart:'$trestart  quit "f"
opens tstart () quit
opensbare tstart  quit
closes tcommit  quit
leaps tstart () zgoto level
