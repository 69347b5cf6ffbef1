arrays ; MERGE, collation, and the functions that walk and name nodes.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do fill("a") set s="" for  set s=$order(a(s)) quit:s=""  write $zwrite(s)," "
 ;;do fill("^a") set s="" for  set s=$order(^a(s),-1) quit:s=""  write $zwrite(s)," "
 ;;do fill("a") set n="a" for  set n=$query(@n) quit:n=""  write n," "
 ;;do fill("^a") set n="^a" for  set n=$query(@n) quit:n=""  write n," "
 ;;set a(1)=1,a(3,1)=1 write $order(a(2)),$order(a(2),-1),$order(a(3,"")),$order(a(9,"")),$zprevious(a(""))
 ;;set a(1)=1 write $order(a(1),0)
 ;;set a(1)=1,d=2 write $order(a(1),d)
 ;;set a(1)=1,d="1x" write $order(a(""),d)
 ;;set a(1)=1,d=-1.5 write $order(a(""),d)
 ;;set a(1,"")=0,a(1,"",2)=1,a(2)=2 write $query(a(1)),$query(a(1,"")),$query(a(1,"",2))
 ;;set a(1)=1,a(1,2)=2 write $query(a("")),$query(a(1,"")),$query(a(0,5)),"|",$query(a(2)),$query(b)
 ;;set ^a(1)=1,^a(1,2)=2,^b(1)=1 write $query(^a("")),$query(^a(1,"")),"|",$query(^a(1,2))
 ;;set a(0)=1,a(2)=1,a("x")=1 write $next(a(-1)),$next(a(0)),$next(a(2)),$next(a("x"))
 ;;set ^a(-5)=1,^a(2)=1 write $next(^a(-1)),$next(^a(2)),$next(^a(""))
 ;;write $data(a(undefined)),$get(a(undefined),1),$order(a(undefined)) kill a(undefined)
 ;;set a(1)=1 write $data(a(2,undefined)) write $data(a(undefined))
 ;;set a("")=0,a(1)=1 write $order(a("")),"|",$order(a(1),-1),"|",$query(a)
 ;;set (a(1),a(2),a(3))=1,s="" for  set s=$order(a(s)) quit:s=""  write s kill a(s),a(2)
 ;;write $name(a),$name(a(1,"x",1.50,"01","q""q")),$name(^a(-.5,""))
 ;;write $name(a(1,2,3),0),$name(a(1,2,3),2),$name(a(1,2,3),9),$name(a(1,2),1.9)
 ;;set n=-1 write $name(a(1),n)
 ;;write $name(a($char(0,65,127,128,160,255)))
 ;;set a($char(9)_"x")=1,n=$query(a) write n,$qlength(n),$length($qsubscript(n,1)),@n
 ;;write $qlength("a"),$qlength("^a(1,""x,y"",3)"),$qlength("a(""("")")
 ;;for i=-1:1:4 write $qsubscript("^a(1,""x""""y"",-.5)",i),"|"
 ;;for i=-1:1:1 write $qsubscript("^|""env""|a(1)",i),"|"
 ;;for i=-1:1:1 write $qsubscript("^[""env""]a(1)",i),"|"
 ;;write $qsubscript("a(1)",-2)
 ;;write $qlength("")
 ;;write $qlength("a(")
 ;;write $qlength("a(b)")
 ;;write $qlength("a(01)")
 ;;write $qlength("a(1.0)")
 ;;write $qlength("a(1E2)")
 ;;write $qlength("a(""1"")")
 ;;write $qlength("a()")
 ;;write $qlength("a(1)x")
 ;;write $qlength("^(1)")
 ;;write $qlength("1")
 ;;write $qsubscript("a($C(65,66)_""c"")",1),$qsubscript("a($c(65))",1)
 ;;write $qsubscript("a(1,b)",1)
 ;;set a=1,a(1)=2,a(1,2)=3,b(1)=9,b(5)=5 merge b=a zwrite b
 ;;set a(1)=2,a(1,2)=3,a(2)=4 merge ^b("x")=a(1),c(1,1)=^b zwrite ^b,c
 ;;set b=1 merge b=a,c=^a write b,$data(c)
 ;;set a(1)=1 merge a=a,a(1)=a(1) zwrite a
 ;;set a(1)=1 merge a(1,2)=a(1)
 ;;set a(1,2)=1 merge a=a(1)
 ;;set ^a(1,2)=1 merge ^a(1)=^a(1,2)
 ;;merge a(1)=a write "nothing to copy"
 ;;merge ^a(1)=^a write "nothing to copy"
 ;;set a(2)=1 merge a=a(1) write "nothing to copy"
 ;;set a(1,1)=1,a(1,2)=2 merge a(2)=a(1),a(0)=a(2) zwrite a
 ;;set a(1)=1 merge b=a set a(1)=2,b(2)=3 zwrite
 ;;set a("")=1 merge ^b=a
 ;;set a(1)=1 merge b("")=a zwrite b
 ;;set n="a" for i=1:1:32 set n=$name(@n@(i)) write:i>30 $qlength(n)," "
 ;;set n="^a" for i=1:1:31 set n=$name(@n@(i)) if i=31 set @n=1,^(1,2)=1
 ;;set ^a($justify("",1000))=1 write "fits" set ^a($justify("",1020))=1
 ;;set a($justify("",5000))=1 write $length($order(a("")))
 ;;write 2]]10,10]]2,"a"]]10,"01"]]2,""]]0,0]]"",-1]]-2,"a"]]"B",2]10
fill(name) new s
 for s="a","B",10,2,-1,-.5,0,.5,"01","1.0","1E2",1E20," ","-","a"_$char(0),"aa" set @name@(s)=s
 set @name@(2,"deep",1)=1
 quit
