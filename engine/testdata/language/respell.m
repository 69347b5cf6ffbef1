respell ; A name from $QUERY or $NAME, handed straight back.
 new a,x,y
 set a(1,"b")=1,a(-1.5,"q""q")=2,a("10x",$char(0,200))=3
 set x="a" for  set x=$query(@x) quit:x=""  write x,"=",@x," ",$qlength(x)," ",$qsubscript(x,0)," ",$qsubscript(x,1),"|",$qsubscript(x,-1),!
 set x=$name(a(1,"b")) do hidden write @x,!
 set x=$name(a(1,"b"),1) write $data(@x)," ",@x@("b")," ",$qlength(x),!
 set x=$name(a(1,"b"),0) write $data(@x)," ",$qlength(x),!
 kill ^g set ^g(1,2)=5,^g(3)=6,x=$query(^g(1)),y=^g(3) write @x," ",$reference," ",^(2),!
 set x=$name(^(7)) set @x=8 write x," ",^g(1,7),!
 kill ^g
 ; Pieces in turn, while the string and the delimiter change.
 set x="a^b^^d" for y=0:1:5,2,2,1 write $piece(x,"^",y),"," set:y=2 x=x_"^e"
 write ! for y=1:1:4 write $piece("a--b-c---d",$select(y=3:"-",1:"--"),y),","
 write !
 quit
hidden new a set a(1,"b")="new" write @x,! quit
