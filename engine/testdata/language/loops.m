loops ; FOR in all its forms.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;for i=1:1:3 write i
 ;;for i=1:1:3 write ""
 ;;xecute "for i=1:1:3" write i
 ;;xecute "for i=5:1:3 write i" write $get(i,"none")
 ;;xecute "for i=1:2:6" write i
 ;;xecute "for i=3:-1:1" write i
 ;;for i=1,"a",2:2:6,"",9:1 write i,"," quit:i=10
 ;;for i=1:1 quit:i>2  write i
 ;;set n=0 for  set n=n+1 quit:n>3  write n
 ;;for i=1:0:1 write i quit:$increment(n)>2
 ;;for i=2:0:1 write i quit
 ;;for i=0:.1:.5 write i," "
 ;;for i=1:-.25:0 write i," "
 ;;for i="1a":"1b":"3c" write i
 ;;for i="01","1.0" write i," "
 ;;for i="01":1:1 write i
 ;;for i="":1:"" write i
 ;;for i=1:1:10 write i set i=i+2
 ;;for i=1:1:3 write i set i=i_"x"
 ;;xecute "for i=1:1:3 set i=10" write i
 ;;xecute "for i=1:1:3 set i=2.5" write i
 ;;for i=1:1:3 write i kill i
 ;;for i=1:1 write i kill i
 ;;for i=1,2 write i kill i
 ;;for i=1:1:3 write i kill
 ;;set n=3,s=1 for i=1:s:n set n=10,s=5 write i
 ;;set i=5 for i=1:1:i write i
 ;;set i=2 for i=i+1:i:i*4 write i
 ;;for i=1:1:2,i+5,i:1:i+1 write i
 ;;for i=1,2,3 quit:i=2  write i
 ;;for i=1:1:2,7:1:9 quit:i=2  write i
 ;;for i=1:1:3 for j=1:1:3 quit:j>i  write i,j," "
 ;;for i=1:1:2 for i=1:1:3 write i
 ;;for i=1:1:4 if i#2 write i
 ;;for i=1:1:3 if i=2 else  write i
 ;;for i=1:1:3 write $test if 0
 ;;for a(1)=1:1:3 write a(1)
 ;;set j=1 for a(j)=1:1:3 set j=j+1 write a(1)
 ;;set j=1 for a(j)=1,2,3 set j=j+1 write $data(a(2))
 ;;set j=1 for a(j)=$increment(j):1:3 zwrite a
 ;;for a(1)=1:1:3 write a(1) kill a
 ;;for a(1)=1:1:3 write a(1) kill a set a(1)=3
 ;;for i=1:1:3 write i kill i set i=3
 ;;for ^a=1:1:3 write ^a
 ;;for i=1:1:3 do hides
 ;;for i=1:1:3 new i write $data(i)
 ;;for i=1:1:3 write i new i set i=7 quit:$increment(n)>3
 ;;for i=1:1:3 new x set x=i write x
 ;;for i=1:1:6 do skips(.i) write i
 ;;for i=1:1:3 xecute "quit" write i
 ;;for i=1:1:3 xecute "for j=1:1 quit:j>i  write j"
 ;;for i=1:1:3 for j=1:1:3 goto:j=2 away
 ;;for i=1,undefined write i
 ;;for i=1:undefined:3 write i
 ;;for i=999999999999999997:1:999999999999999999 write i," "
 ;;for i=999999:1:1000001 write i," "
 ;;for i=1E18:1E18:3E18 write i," "
 ;;for i=1E20:1:1E21 write i," " quit:$increment(n)>1
 ;;for i=9E46:1E46 write $length(i)
 ;;for i=-1:1:1 write i
 ;;for i=1:1:2.5 write i
 ;;for i=1:1:3 quit 1
 ;;for:1 i=1:1:3 write i
 ;;write $$sum(4)
 ;;do blocks
hides new i set i=9 write i quit
skips(v) set v=v+1 quit
away write i,j quit
sum(n) new i,s set s=0 for i=1:1:n set s=s+1+$$sum(i-1)
 quit s
blocks for i=1:1:3 do  write "a" do  quit:i=2
 . for j=1:1:3 quit:j>i  do
 . . quit:j=2
 . . write i,j
 . write "b"
 quit
