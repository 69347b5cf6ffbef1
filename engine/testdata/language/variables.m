variables ; SET, KILL, NEW and parameters, with aliases.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set a=1,(b,c(1),^d)=a+1 zwrite  zwrite ^d
 ;;set %=1,%1=2,A=3,a=4 zwrite
 ;;set abcdefghijklmnopqrstuvwxyz12345a=1 write abcdefghijklmnopqrstuvwxyz12345b
 ;;set ^abcdefghijklmnopqrstuvwxyz12345a=1 write ^abcdefghijklmnopqrstuvwxyz12345b
 ;;write a
 ;;write a(1,"x")
 ;;write ^a(1)
 ;;set a(1,2)=1 write $data(a),$data(a(1)),$data(a(1,2)),$data(a(2)) set a=1 write $data(a)
 ;;set a(1,2)=1 kill a(1,2) write $data(a)
 ;;set a=1,a(1)=1,a(1,2)=2 zkill a,a(1) zwrite a
 ;;set ^a=1,^a(1)=1 zwithdraw ^a write $data(^a)
 ;;set (a,b,^c)=1 kill  write $data(a),$data(b),$data(^c)
 ;;set (a,b,c(1))=1 kill (a,c) zwrite
 ;;set (a,b,c)=1 kill (a,b),(b,c) zwrite
 ;;set a(1)=1 kill (a(1))
 ;;set a("")=1,a("",1)=2 zwrite a
 ;;set ^a("")=1
 ;;set ^a(1,"",2)=1
 ;;write $get(^a(""),"none")
 ;;kill ^a("")
 ;;set a(1)=1,a("1")=2,a(1.0)=3,a("1.0")=4,a(01)=5 zwrite a
 ;;set a=1,a(1)=2 xecute "new a write $data(a) set a(2)=3" zwrite a
 ;;xecute "new a set a=1,b=2" zwrite
 ;;set a=1 xecute "new  set a=2,b=3" zwrite
 ;;set (a,b)=1 xecute "new (a,c) set (a,b,c,d)=2" zwrite
 ;;set (a,b)=1 xecute "new (a) kill a" zwrite
 ;;set a=1 xecute "new a set a=2 new a set a=3 new (a) set a=4" write a
 ;;set a=1 xecute "new (a) new a set a=2" write a
 ;;set a=1 xecute "new a kill  set a=2" write a
 ;;xecute "new (a) set @""fresh""=1 xecute ""set newer=1""" write $data(fresh),$data(newer)
 ;;new a(1)
 ;;new ^a
 ;;new $x
 ;;if 1 xecute "new $test if 0" write $test
 ;;set a=1 do two(.a,.a,"set x=2 write y") write a
 ;;set a=1,a(1)=1 do two(.a,a,"write $data(x),$data(y) kill x") write $data(a)
 ;;do two(.a,.b,"set x(1)=1") zwrite
 ;;set a=1 do two(.a,,"write $data(y) kill a write $data(x) set x=3") write a
 ;;set a=1 do two(.a,,"new a set a=2 write x") write a
 ;;set a=1 do two(.a,,"new x set x=2 write a") write a
 ;;set a=1 do two(.a,,"new (x) set x=2 write $data(a)") write a
 ;;set a=1 do two(.a,,"new (a) set a=2 write $data(x)") write a
 ;;set a=1 do two(.a,,"kill (x) write $data(a),$data(x)")
 ;;set a=1 do two(.a,,"kill (a) write $data(a),$data(x)")
 ;;set a=1 do two(.a,,"kill (a,x) write $data(a),$data(x)")
 ;;set a=1 do two(.a,,"new a kill (x) write $data(x)") write $data(a)
 ;;set a=1 do two(.a,,"new (x) kill (x) write $data(x)") write $data(a)
 ;;set a=1 do two(.a,,"kill  set x=5") write a
 ;;set x=1,y=2 do two(.y,.x,"write x,y set x=3") write x,y
 ;;set x=1,y=2 do two(y,x,"write x,y set x=3") write x,y
 ;;set x=1 do two(.x,.x,"set y=y+1 write x") write x
 ;;set a=1 do two(.a,,"do two(.x,.a,""set x=x+1,y=y+1"")") write a
 ;;set a(1)=1 do two(.a,.a,"merge x(2)=y(1)") zwrite a
 ;;set a(1)=1 do two(.a,.a,"merge x(1,2)=y(1)") zwrite a
 ;;set a(1)=1 do two(.a,,"write $query(x),$name(x(1)),$order(x(""""))")
 ;;set a=1,a(1)=2 do two(.a,.a,"kill code zwrite")
 ;;set a=1 do two(.a,,"zwrite x")
 ;;set a=1 do two(.a,2,"write $zdata(x),"" "",$zdata(y)") write " ",$zdata(a)
 ;;set x=1,y=2 do few() write x,y
 ;;set x=1,y=2 do few write x,y
 ;;do few(1,2,3)
 ;;do few(,)
 ;;do few(,2)
 ;;do few(1,,)
 ;;do few(undefined)
 ;;do few(.5,.a)
 ;;do few(.a(1))
 ;;do plain(1)
 ;;do plain()
 ;;write $$bare,$$bare()
 ;;set (b,d,%,Z)=1,n="%" for  set n=$order(@n) quit:n=""  write n
 ;;set (b,d(1))=1 write $order(c),$order(c,-1),$order(d),"|"
 ;;set (^b,^d(1))=1 write $order(^c),$order(^c,-1),$order(^d),"|"
 ;;write $increment(a),$increment(a,2.5),$increment(a,"-1x"),$increment(^a(1),-1)
 ;;set a="3 apples" write $increment(a),$increment(a,0)
 ;;view "noundef" write a,^a,a(b),"|",a+1 view "undef" write a
 ;;set $piece(a,"^",3)="c",$piece(a,"^")="a" write a
 ;;set a="1^2^3^4",$piece(a,"^",2,3)="x" write a
 ;;set $piece(a,"^",0)="x",$piece(b,"^",2,1)="x",$piece(c,"^",-1,1)="x" zwrite
 ;;set a="abc",$piece(a,"",1)="x",b="abc",$piece(b,"",2)="x" zwrite
 ;;set a="a::b",$piece(a,"::",4)="d" write a
 ;;set $extract(a,3)="c",$extract(a)="xy",$extract(a,2,3)="" write a
 ;;set a="abc",($piece(a,"b",2),$extract(a,1),b)="Z" write a,b
 ;;set a=123,$extract(a,2)=0 write a+1
 ;;set $length(a)=1
 ;;set $piece("a","^")=1
 ;;set $horolog=1
two(x,y,code) xecute code quit
few(x,y) write $data(x),$data(y) quit
plain quit
bare quit "bare"
