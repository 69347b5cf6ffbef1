departures ; Where this engine keeps to the standard, or does more, and GT.M does not.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do show($$say(1)):$$say(0),show($$say(2)):$$say(3)
 ;;set i=1 write $increment(a(i),$increment(i)),$data(a(1))
 ;;set x=1,y="a($increment(x))" write x+$data(@y)
 ;;set x="@y",y="plain" do @x^departures
 ;;set x="show^departures" do @x@(5)
 ;;write $$literal
 ;;set a("")=0,a(1)=1,a(2,1)=2 write $query(a("")),$query(a(2,1),-1)
 ;;view "setenv":"SET_BY_VIEW":"value" write $ztrnlnm("SET_BY_VIEW") view "unsetenv":"SET_BY_VIEW" write $ztrnlnm("SET_BY_VIEW")
 ;;write $$depth(20000)
 ;;write 1 break  write 2
 ;;write $query(a(undefined))
 ;;do late
 ;;write $$early(0)
 ;;write $$early(1)
 ;;set ^a(1)=1,x="^(2,3)" write $get(@x),$reference
 ;;set x=1 write x+($increment(x)&1)
say(v) write "[",v,"]" quit v
show(v) write v quit
plain write "plain" quit
literal() xecute "write $quit" quit ""
depth(n) quit:'n 0 quit 1+$$depth(n-1)
late for i=1:1:3 write i write:i=2 (
 quit
early(leave) for i=1:1:2 write i quit:leave "early"
 quit "late"
