quirks ; Corners where GT.M does what the standard does not say, and applications come upon it.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set y="" tstart @y write $tl trollback
 ;;set y="" xecute @y:1,"write 2"
 ;;set y="" write 1+@y
 ;;set y="" write $text(@y)
 ;;set y=" " xecute @y write 1
 ;;set y="" hang @y,0 write 1
 ;;set f="$$half" write @f@(10)
 ;;set f="$$half" set x=@f@(10) write x
 ;;set f="$$half" write 1+@f@(10)
 ;;set f="$$two(1)" write @f@(10)
 ;;set f="$length" write @f@("abc")
 ;;set f="$piece(""a,b"")" write @f@(",",2)
 ;;set f="$$half" if @f@(10) write "y"
 ;;set f="$$half" write $get(@f@(10))
 ;;set f="1+a",a(2)=3 write @f@(2)
 ;;set f="-a",a(2)=3 write @f@(2)
 ;;set f="$$half" write @f@(1+3)_"x"
 ;;set f="$$two" write @f@("a""b",$c(1,200))
 ;;set x="1+2" write (@x)
 ;;set x="1+2" write 2*@x
 ;;set x="1+2" set y=@x write y
 ;;set x="$$half(4)" set y=@x write y
 ;;set x="""a""" write $length(@x)
 ;;set x="$h" write @x?1.N1","1.N
 ;;set x="(1+2)" set y=@x write y
 ;;set x="a_b",a=1,b=2 set y=@x write y
 ;;set x=^(nosuch,0)
 ;;set ^(nosuch)=1
 ;;write $data(^(nosuch))
 ;;write $order(^(nosuch))
 ;;write $get(^(nosuch))
 ;;kill ^(nosuch)
 ;;write ^(nosuch+1)
 ;;write ^(nosuch(1))
 ;;write $name(^(nosuch))
 ;;merge a=^(nosuch)
 ;;write $increment(^(nosuch))
 ;;set ^A=1 write $next(^B)
 ;;set ^A=1,^C=1 write $next(^B)
 ;;set ^A(1)=1,^B(2)=1 write $next(^B)
 ;;set ^B=1 write $next(^B)
 ;;set a=1,c=2 write $next(b)
 ;;set a(1)=1 write $next(a)
 ;;set x="^B" write $next(@x)
 ;;set x="b" write $next(@x)
 ;;set a(-1)=1,a(-2)=1,a(0)=1 write $next(a(-1)),$next(a("")),$next(a(-2))
 ;;set ^a(-1)=1,^a(-2)=1,^a(0)=1 write $next(^a(-1)),$next(^a("")),$next(^a(-2))
 ;;set n=0,d="^" write "[",$piece(no,d,n),"]"
 ;;write "[",$piece(no,"^",0),"]"
 ;;set n=-1 write "[",$piece(no,"^",n),"]"
 ;;set n=0 write "[",$piece(no,"^^",n),"]"
 ;;set n=0 write "[",$piece(no,"",n),"]"
 ;;set n=1 write "[",$piece(no,"",n),"]"
 ;;set n=0 write "[",$piece("a",no,n),"]"
 ;;write "[",$piece(no,"^",3,2),"]"
 ;;write "[",$piece(no,"^",0,0),"]"
 ;;write "[",$piece(no(1),"^",0),"]"
 ;;write "[",$zpiece(no,"^^",0),"]"
 ;;write "[",$extract(no,0),"]"
 ;;write "[",$extract(no,3,2),"]"
 ;;write "[",$ascii(no,0),"]"
 ;;write "[",$find(no,""),"]"
 ;;write "[",$find("",no),"]"
 ;;write "[",$length(no,""),"]"
 ;;write "[",$length("",no),"]"
 ;;write "[",$translate("",no),"]"
 ;;set a=1 write "[",$get(a,no),"]"
 ;;write ""[no
 ;;write no[""
 ;;write no?.E
 ;;set $piece(a,no,0)=1 write $d(a)
 ;;set $piece(a,",",0)=no write $d(a)
 ;;set $extract(a,0)=no write $d(a)
 ;;write $zsubstr(no,1,0)
 ;;set y="" xecute @y zshow @y zwrite @y
 ;;set f="$$half" write $$whole(f)
 ;;set f="$$code" xecute @f@(7)
 ;;set x="a(1)",a(1,2)=3 write @x@(2),(@x@(1+1))
 ;;write $zdate(60000,1)," ",$zdate(60000,2,"a,b,c,d") set $zdateform=1 write " ",$zdate(60000,1)," ",$zdate(60000,2) set $zdateform=0
 ;;write $zdate(60000,"1 ")
 ;;tstart ():transact=1 tcommit  tstart ():transactionid=1 tcommit  write $tlevel
 ;;set ^s(1,1)=1 merge ^t=^s(1,""),^t("")=none write $data(^t),$reference
 ;;set ^s(1,1)=1 merge ^t=^s("",1)
 ;;merge ^t("",1)=none
 ;;set a=1 merge ^t("")=a
 ;;merge ^t("")=^none
 ;;write $text(run+-2),"|",$text(run+-3),"|",$text(+-1)
 ;;write "[",$text(^empty),"][",$text(+0^empty),"][",$text(+1^empty),"]" do ^empty zprint ^empty
 ;;do tabs
 ;;ztstart  ztstart  ztstart  set ^a=1 ztcommit  ztcommit 0 write ^a ztcommit
 ;;ztstart  ztstart  ztcommit 2 write 1 ztcommit 0
 ;;set v(0)="x" for i=1:1:999 set v(i)="@v("_(i-1)_")" if i=999 set @v(i)=5 write x
 ;;zcontinue  write1:0  write 1
 ;;do nolabel
 ;;do label1
 ;;do label2
 ;;do label3
 ;;do place("tooMany")
 ;;do place("tooManyElsewhere")
 ;;do place("noValue")
 ;;do hiddenZtrap
 ;;do passedOn
half(n) quit n/2
two(a,b) quit $get(a)_$length($get(b))
code(n) quit "write "_n
whole(f) quit @f@(8)
tabs write $translate($text(tabbed)_"|"_$text(tabbed^quirks)_"|"_$text(tabs+1),$char(9,32),"T_") quit
tabbed	 	write	1	;	x
label1 do nolabel
label2 write $$nolabel
label3 do nolabel^quirks
place(label) new $etrap set $etrap="write $piece($zstatus,"","",2,3) set $ecode=""""" do @label quit
tooMany do half(1,2) write " goes on" quit
tooManyElsewhere do half^quirks(1,2) write " goes on" quit
noValue write $$bare quit
bare() quit
hiddenZtrap new $ztrap set $ztrap="quit" do  write "[",$etrap,"][",$ztrap,"]" quit
 . new $ztrap set $etrap="write 1"
passedOn new $etrap set $etrap="do above" do fails quit
fails write 1/0
above do  set:$increment(n)>1 $ecode="" quit
 . write "[",$stack,":",$stack($stack,"PLACE"),"]"
