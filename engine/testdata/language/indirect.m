indirect ; Every kind of indirection.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set x="y",y="z",z=3 write @x,@@x,@(@x),@"z"+1
 ;;set x="1+2" write @x*2
 ;;set x="1+2" set y=@x write y
 ;;set x="@y",y="@z",z="w",w=4 write @x,$data(@x),$name(@x)
 ;;set x="a(1)",@x=1,@x@(2)=2,@x@(2,"k")=3 zwrite a
 ;;set x="a",y="@x@(1)",@y@(2)=1 zwrite a
 ;;set x(1)="a",@x(1)@(2)=1 zwrite a
 ;;set x="y",y="a",@@x@(1)=1 zwrite
 ;;set x="y",y(1)="a",@(@x@(1))@(2)=1 zwrite a
 ;;set x="a=1,b=2",@x,@"c=3" zwrite a,b,c
 ;;set x="@y,b=2",y="a=1",@x zwrite a,b
 ;;set x="a",y="b",(@x,@y)=7 write a,b
 ;;set x="$piece(a,""^"",2)",@x=1 write a
 ;;set x="$piece(a,""^"",2)=1",@x write a
 ;;set x="a",$piece(@x,"^",2)=1,$extract(@x@(1),2)="z" zwrite a
 ;;set x="$zerror",@x="mine" write $zerror,@x
 ;;set x="$x",@x=5 write $x
 ;;set x="(a,b)",@x=1
 ;;set x="",@x=1
 ;;set x="" write @x,"after"
 ;;set x="" write 1+@x
 ;;set x="" kill @x
 ;;set x="" do @x
 ;;set x="" if @x
 ;;set x="" new @x
 ;;set x="" set @x
 ;;set x="a b" write $data(@x)
 ;;set x="a ",a=1 write $data(@x)
 ;;set x=" a",a=1 write @x
 ;;set x="1 write 2" write @x
 ;;set x="a(1" write $data(@x)
 ;;set x=5 write $data(@x)
 ;;set x=5 write @x,@x+1
 ;;set x="a,b",(a,b,c)=1 kill @x zwrite
 ;;set x="(a)",(a,b)=1 kill @x zwrite
 ;;set x="a",(a,b)=1 kill (@x) zwrite
 ;;set x="a",a(1)=1,a(2)=2 kill @x@(1) zwrite a
 ;;set x="a,b",(a,b,c)=1 new @x zwrite
 ;;set x="$etrap" new @x write "done"
 ;;set x="a(1)" new @x
 ;;set x="1,""a"",?200,*65" set $x=198 write @x
 ;;set x="1,0" if @x write "no"
 ;;set x="1,2" if @x,3 write "yes"
 ;;set x="0" xecute "if @x" write $test
 ;;set x="1,0" for i=1:1:3 write i if @x write "no"
 ;;set x="1>2" write:@x "no" write:'@x "yes"
 ;;set x="one" do @x,@x^indirect,@x+1,@"one^indirect"
 ;;set x="one,two(5)" do @x
 ;;set x="one:0,two(6):1" do @x
 ;;set x="one" do @x:0,@x:1
 ;;set r="indirect" do one^@r,one+1^@r,two^@(r)(7)
 ;;set x="two",r="indirect" do @x^@(r)(8)
 ;;set x="two" do @(x)(9)
 ;;set x="two" do @x@(9)
 ;;set x="two^indirect" do @x@(9)
 ;;set x="one+1" do @x
 ;;set x="one+1" do @x^indirect
 ;;set x="one^indirect" do @x+1
 ;;set x=1 do @x
 ;;set x="01" do @x
 ;;set x="nowhere" do @x
 ;;do leap("one")
 ;;do leap("two:0,one")
 ;;do leap("two:0")
 ;;do leapout("one")
 ;;set x="value" write $$@x,$$@x^indirect,$$@(x)(2)
 ;;set x="value^indirect" write $$@x
 ;;set r="indirect" write $$value^@r,$$value^@(r)(4)
 ;;set x="$$value(5)" write @x,@x+1 set @("y="_x) write y
 ;;set x="a" do change(.@x) write a
 ;;set x="a",a=3 do two(@x)
 ;;set x=".a" do change(@x) write a
 ;;set x="1,2" do two(@x)
 ;;set x="a(1)" do change(.@x)
 ;;write $$pass("1+2"),$$pass("@""4"""),$$pass("$$value(6)")
 ;;set p="1.3n1""x""" write "12x"?@p,"x"?@p,"x"'?@p,"1x"?@p_"!"
 ;;set p="@q",q="1n" write 1?@p
 ;;set p="" write 1?@p
 ;;set p="1n junk" write 1?@p
 ;;set x="i" for @x=1:1:3 write i
 ;;set x="a" for @x@(1)=1:1:3 write a(1)
 ;;set x="i" for @x=1:1:3 set x="j" write i
 ;;set x="i=1:1:3" for @x write i
 ;;set x="a=b",b(1)=1 merge @x zwrite a
 ;;set x="a",y="b",b(1,2)=1 merge @x@(5)=@y@(1) zwrite a
 ;;set x="""write 1"",""write 2"":0" xecute @x
 ;;set x="y",y="write 3" xecute @x:1,@x
 ;;set x="+^a(1):0,+b" lock @x zshow "L":l write l("L",1),l("L",2)
 ;;set x="^a" lock +@x@(1) zshow "L":l write l("L",1)
 ;;set x="^a" lock @x:0 zshow "L":l write l("L",1)
 ;;set x="0,0" hang @x write "done"
 ;;set x="a",a(1)=1,a(2)=2 write $order(@x@("")),$order(@x@(""),-1),$query(@x),$get(@x@(3),"d"),$increment(@x@(2))
 ;;set x="a("""")",a(1)=1,a(2)=2,d=-1 write $order(@x,d)
 ;;set x="a(i,j)",i=1,j="k" write $name(@x),$name(@x@(3),2),$name(@x,0)
 ;;set x="a",a(1)=1 zwrite @x zkill @x@(1) write $data(a)
 ;;set x="^a",^a(1,2)=1 zwrite @x@(1,*)
 ;;set x="$principal" use @x write "done"
 ;;set x="a",a=1 tstart (@x) set a=a+1 trestart:'$trestart  tcommit  write a
 ;;set x="^|""""|a(1)",@x=1 write ^a(1)
one write "one"
 write "+1" quit
two(v) write "two",v quit
1 write "label 1" quit
01 write "label 01" quit
value(v) quit "v"_$get(v)
change(v) set v="changed" quit
pass(x) quit @x
leap(x) goto @x write "stayed" quit
leapout(x) for i=1:1:3 goto @x
