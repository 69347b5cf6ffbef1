listings ; ZWRITE and ZSHOW.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set b="x",a=1,a(1)="",a("k",2)=-.5,%="q""",c="01",d=$char(1,65,200) zwrite
 ;;do fill zwrite a
 ;;do fill zwrite a(1)
 ;;do fill zwrite a(1,*)
 ;;do fill zwrite a(*)
 ;;do fill zwrite a(,2)
 ;;do fill zwrite a(:)
 ;;do fill zwrite a(2:"b")
 ;;do fill zwrite a(:2,*)
 ;;do fill zwrite a(?1A)
 ;;do fill zwrite a(?1N,2)
 ;;do fill zwrite a(9)
 ;;do fill zwrite a(9,*)
 ;;do fill zwrite a()
 ;;do fill merge ^a=a zwrite ^a(1),^a(2:3,*),^a(,2)
 ;;do fill merge ^a=a zwrite ^a(9)
 ;;do fill merge ^a=a set x=^a(1,1) zwrite ^(2)
 ;;do fill set x="a(1)" zwrite @x
 ;;do fill set x="a(1,*)" zwrite @x
 ;;do fill set x="a(1)" zwrite @x@(*)
 ;;set ab=1,ac=2,b=3 zwrite ?1"a".E
 ;;set ^ab=1,^ac(1)=2,^b=3 zwrite ^?1"a".E
 ;;zwrite a
 ;;zwrite ^a
 ;;zwrite a(1)
 ;;zwrite ^a(1)
 ;;zwrite
 ;;zwrite 1
 ;;set a="1E2",b=1E2,c="-0",d="1234567890123456789",e=".5" zwrite
 ;;set a=1,b(1)=2 zshow "V"
 ;;set a=1,b(1)=2 zshow "v":out zwrite out
 ;;set a=1,^out("V",9)=1,^out("X")=1,^out=1 zshow "V":^out zwrite ^out
 ;;set a=1,out(1,"Z")=1 zshow "V":out(1) zwrite out
 ;;lock +a,+^b(1,"x"),+a zshow "L":out kill out("L",0) zwrite out
 ;;zshow "I":out set n=0 for i=1:1 quit:'$data(out("I",i))  if out("I",i)["$TLEVEL" write out("I",i)
 ;;zshow "D"
 ;;zshow "B"
 ;;zshow "Q"
 ;;set x="""V"":out",a=1 zshow @x write $data(out)
fill set a=0,a(1)=1,a(1,1)=11,a(1,2)=12,a(1,2,3)=123,a(2)=2,a(3,2)=32,a("b")="b",a("c",1)="c1" quit
