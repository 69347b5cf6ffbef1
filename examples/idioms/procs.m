procs ; small procedures with NEW, $QUERY and $FNUMBER
 n i,x,n s n=0 k ^t f i=1:1:60000 s ^t(i#300,"k"_i)=$$fmt(i,i*1.5)
 f i=1:1:4 s x="^t" f  s x=$q(@x) q:x=""  s n=n+$l(@x)+$qs(x,1)
 f i=1:1:200000 d p(.n,i)
 w n,! q
fmt(a,b) n x,y,z s x=$j(a,8),y=$fn(b,",",2),z=x_"^"_y q z
p(n,i) n a,b,c,d,e,f s a(1)=i,a(2)=$g(a(3),"x"),b=$p("a;b;c",";",i#3+1) s n=n+$d(a(1))+(b="a") q
