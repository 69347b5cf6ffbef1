aliases ; SET *, KILL * and QUIT *, and how they meet the rest of the language.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ; Names and containers.
 ;;set a=1,a(1)=2,*b=a,b(2)=3 zwrite  zwrite b,a,b(1)
 ;;set a(1)=2,*b=a write $zdata(a)," ",$zdata(a(1))," ",$zdata(b)," ",$zdata(u)," ",$zdata(^u)
 ;;set *b=a write $zdata(a)," ",$data(a),"|",$order(%),"|" zwrite a
 ;;set a=1,a(1)=2,*c(1)=a,*c(2)=a,c(1,1)=3 zwrite  zwrite c write $zdata(c(1))," ",$zdata(c(2))," ",$data(c(2)),"[",c(1),"]"
 ;;set a=1,*c(1)=a write $query(c),$order(c("")),$get(c(1),"x")
 ;;set a=1,*a=a zwrite
 ;;set a=1,*a(1)=a,*a=a(1) zwrite
 ;;set b=1,*a(1)=b kill *b set *a=a(1) zwrite
 ;;set a=1,*c(1)=a kill *a set *d(2)=c(1),*c(1)=d(2) zwrite
 ;;set a=1,*c(1)=a,*c(1)=c(1)
 ;;set a=1,*c("")=a zwrite
 ;;set i=1,*b(1)=i,*c($increment(i))=b($increment(i)-2) zwrite
 ;;set i=1,*j=i for i=1:1:3 write j
 ;;set k=5 for i=1:1:3 write i set *i=k
 ;;set a(1)=1,*b=a(1)
 ;;set *b=a(1)
 ;;set *b(1)=a(1)
 ; Whatever else changes a container makes an ordinary node of it.
 ;;set a=1,*c(1)=a,c(1)=5 zwrite
 ;;set a=1,*c(1)=a,c(1)="" zwrite
 ;;set a=1,*c(1)=a,c(1,1)=5 zkill c(1) zwrite
 ;;set a=1,*c(1)=a,c(2)=c(1) zwrite
 ;;set a=1,*c(1)=a write $increment(c(1)),! zwrite
 ;;set a=1,*c(1)=a,$piece(c(1),",",2)=3 zwrite
 ;;set a=1,*c(1)=a for c(1)=1:1:2 zwrite
 ;;set a=1,*c(1)=a,c(2)=1 merge d=c,e=c(1),^g=c zwrite  zwrite ^g
 ;;set a=1,*c(1)=a,d(1)=2 merge c=d zwrite
 ;;set a=1,*c(1)=a,*c(2)=a,*c(3)=a,*c(4)=a,*c(5)=a,d(1)=2 merge c(1)=d,c(2)=u,c(3)=^u,c(4)=c(4),c(5,1)=d zwrite c
 ;;set a=1,*c(2)=a,*c(2,1)=a,*d(2)=a,g(2,1,1)=6 merge ^g=g,c=^g,d=g zwrite c,d
 ;;set a=0,a(1)=1,*b=a merge b(2)=a(1),b=a zwrite  merge b(1,1)=a
 ; KILL and KILL *.
 ;;set a=1,*b=a kill *b zwrite  write $zdata(a)
 ;;set a=1,*b=a kill *b,*a write $zdata(a)
 ;;set a=1,*b=a,d=4 kill *d zwrite
 ;;set a=1,*b=a zkill b write $zdata(a)
 ;;set a=1,*b=a,*c(1)=a kill  write $zdata(a),$zdata(c),! set a=3 zwrite
 ;;set a=1,*b=a,*c(1)=a,c(1,2)=3,c(2)=4,c(2,1)=1 kill *c(1),*c(2),*c(7) zwrite
 ;;set a=1,*b=a,d=4,*c(1)=a,c(1,2)=3,c(2)=4,e=1,*c(3)=e kill * zwrite
 ;;set a=1,*c(1)=a,*d(1)=c kill *c,*a kill * zwrite
 ;;set a=1,*c(1)=a,*d=c,c(2)=2 kill * zwrite
 ;;set a=1,*b=a,c=1,d=2 kill c,* zwrite
 ;;kill *,d
 ;;set a=1,*b=a,c=2 kill (a) write $zdata(a),$zdata(b),$zdata(c)
 ;;set a=1,*b=a,c=2 kill (a,b) zwrite
 ;;set a=1,*c(1)=a kill (c) write $zdata(a),$zdata(c(1))
 ;;set a=1,*c(1)=a kill (a) zwrite
 ;;set a=1,*c(1)=a kill *a kill (c) zwrite
 ;;set a=1,*c(1)=a,*c(1,2)=a,*c(2)=a kill c(1) write $zdata(a) kill c(2) write " ",$zdata(a)
 ;;set a=1,*c(1)=a kill *c write $zdata(a)
 ;;view "LV_GCOL" set a=1,*c(1)=a,*c(2)=c kill *c write $zdata(a)," ",$view("LV_GCOL")," ",$zdata(a)
 ;;set a=1,*b=a,*c(1)=a,*c(2)=a write $view("LV_REF","a"),$view("LV_CREF","a"),$view("LV_REF","c") write $view("LV_REF","never")
 ; NEW and parameters.
 ;;set a=1,z=2 do rebind(.a) zwrite
 ;;set a=1 do part(.a) zwrite
 ;;set a=1 do leak(.a) zwrite
 ;;set a=1,b=2 do partAll(.a) zwrite
 ;;set a=1,*b=a do count(a),count(.b) write " ",$view("LV_REF","a")
 ;;set a=1 do grow zwrite
 ;;set a=1 do swap zwrite
 ;;set a=1 do drop zwrite
 ;;set a=1 do keep write " ",$zdata(a)
 ;;set a=1,*b=a do hide zwrite
 ;;set a=1,*b=a do hideAll zwrite
 ;;set a=1,*c(1)=a kill *a do through zwrite
 ;;set a=1,*c(1)=a do hideHolder zwrite
 ;;set a=1,*c(1)=a,*d=c do hideOther write $zdata(d(1))," ",$zdata(a)
 ; QUIT *.
 ;;set *a=$$made() zwrite  set *b(1)=$$held() zwrite
 ;;set *b($increment(i))=$$made(),*b(i+1)=b(i) zwrite
 ;;set *a=$$empty() write $zdata(a)
 ;;set *a=$$either(),b=$$either() write $zdata(a),b
 ;;set x="made",*b=$$@x^aliases() zwrite
 ;;set *b=$$indirect() zwrite
 ;;set a=$$made()
 ;;set *a=$$value()
 ;;set *a=$$node()
 ;;set *a=$$relay()
 ;;do made()
 ;;for i=1:1:2 quit *i
 ; $ZAHANDLE.
 ;;set a=1,*b=a,*c(1)=a,c(2)=1,d=1,x="a" write $zah(a)=$zah(b),$zah(a)=$zah(c(1)),$zah(a)=$zah(d),$zah(@x)=$zahandle(a),"[",$zah(c(2)),"]"
 ;;set a=1,h=$zah(a) kill a write h=$zah(a),h?1.(1N,1U),$zah(u)'="",$zdata(a)
 ;;set a(1,1)=1 write $zah(a(1))
 ;;set x="^a" write $zah(@x)
 ; ZWRITE and ZSHOW.
 ;;set z=1,z(1)=2,*c(1)=z,*c(2)=z,c(3)=1 zwrite  zwrite c(2),c(:)
 ;;set z=1,z(1)=2,*c(1)=z,*c(2)=z,c(3)=1,*d(1)=z kill *z zwrite  zwrite c(2),d
 ;;set y(1)=1,*z(1)=y,z(2)=2,*c(1)=z,w=3,*c(2)=w,*y(2)=z kill *z,*y,*w zwrite
 ;;set *c(1)=z kill *z zwrite
 ;;set c=1,*c(1)=c zwrite
 ;;set z=1,*y=z,*c(1)=z zwrite  zwrite ?1(1"c",1"z")
 ;;set a=1,*b=a,*c(1)=a zwrite ?1(1"b",1"c")
 ;;set a=1,*b=a,*c(1)=a,*c(2)=$$made() zshow "v":z zwrite z
 ;;set *c(1)=$ZWRTAC1,$ZWRTAC1=4,$ZWRTAC1(1)=5,*$ZWRTAC1(2)=$ZWRTAC2,$ZWRTAC2=6 zwrite
 ;;kill  set *a=$ZWRTAC1,$ZWRTAC1=4 write $zdata(a) set $ZWRTAC="" write " ",$zdata(a)
 ;;set $ZWRTAC1=4 kill  set *b=$ZWRTAC1 write $data(b)
 ; Transactions.
 ;;set a=1 tstart (a) zwrite  write $zdata(a) tcommit  write $zdata(a)
 ;;set a=1,*b=a tstart (a) zwrite  set a=2,z=7,*a=z trestart:'$trestart  tcommit
 ;;set a=1,*b=a tstart (a) zwrite  kill *a,*b trestart:'$trestart  tcommit
 ;;set a=1 tstart (a) zwrite  set *b=a,b=3 trestart:'$trestart  tcommit
 ;;set a=1 tstart (a) zwrite  kill *a trestart:'$trestart  tcommit
 ;;set a=1 tstart (u) write $zdata(a),$data(u) set *u=a trestart:'$trestart  tcommit
 ;;set a=1 tstart () zwrite  set *u=a trestart:'$trestart  tcommit
 ;;set a=1,*c(1)=a tstart (c) zwrite  set a=2 kill c trestart:'$trestart  tcommit
 ;;set a=1,*c(1)=a tstart (a) zwrite  set a=2 kill c trestart:'$trestart  tcommit
 ;;set a=1,*c(1)=a tstart (c) zwrite  kill *a set a=2,*c(2)=a trestart:'$trestart  tcommit
 ;;set a=1 tstart * zwrite  set *n=a,*c(1)=a,n=3 trestart:'$trestart  tcommit
 ;;tstart * write $zdata(u)," " set v=1 write $zdata(v)," " kill *v write $zdata(v)," " do count(1) tcommit
 ;;set a=1,*b=a tstart (a,b) zwrite  kill *a,*b trestart:'$trestart  tcommit
 ;;set a=1,*b=a tstart (a) zwrite  do restart tcommit
 ;;set a=1,*c(1)=a tstart (c) set a=2 trollback  zwrite
 ; JOB.
 ;;set a=1,*b=a,*c(1)=a,z=2,*c(2)=z,*z(1)=c kill *z job child:(passcurlvn:output="/dev/null":error="/dev/null") for  hang .01 if $data(^done) zwrite ^seen quit
 ; Indirection, and what does not parse.
 ;;set a=1,@"*b=a",@"*c(1)=b,*d=c(1)" kill @"*d" zwrite  kill @"*" zwrite
 ;;set x="b",*@x=a
 ;;set x="b",*a=@x
 ;;set x="b" kill *@x
 ;;set *b=^a
 ;;set *^b=a
 ;;kill *^a
 ;;set *b=1
 ;;set *b=$horolog
 ;;set *b=$&out()
 ;;set *b=a+1
 ;;set *b=$$made()+1
 ;;set **a=b
 ;;set *a
 ;;set *(b,c)=a
 ;;set (*b,c)=a
 ;;kill *(a)
 ;;kill (a,*b)
 ;;set *$ZWRTAC=a
 ;;set *a=$ZWRTAC
 ;;set *a=$zwrtac1
 ;;set (a,$ZWRTAC1)=1
 ;;write $ZWRTAC1
rebind(f) set *f=z,f=9 quit
part(f) kill *f set f=9 quit
leak(f) set *g=f quit
partAll(f) kill * zwrite  quit
count(f) write $zdata(f)," " quit
grow new (a) set *b=a,*c(1)=a,d=4,*a(2)=d quit
swap new (a) set d=4,*a=d quit
drop new (a) kill * quit
keep new (a) zwrite  write $zdata(a) quit
hide new a zwrite  kill * quit
hideAll new (b) write $zdata(b) kill  quit
through new (c) set *x=c(1),x=5,y=2,*x(1)=y quit
hideHolder new c kill * quit
hideOther new d kill * quit
made() new r set r=5,r(1)=6 quit *r
held() new r,c set r=5,*c(1)=r quit *c(1)
empty() new r quit *r
either() write $quit," " new r quit:$quit=11 *r quit 1
indirect() new r set r=8 quit @"*r"
value() quit 3
node() new r set r(1)=2 quit *r(1)
relay() quit $$made()
restart new a set a=9 trestart:$trestart=0  quit
child zshow "v":^seen set ^done=1 quit
