io ; READ and WRITE on the principal device, a file and the null device.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;read x write x,$zeof
 ;;read "name? ",x,!,y(1) write x,y(1)
 ;;read x#3,y write x,"|",y
 ;;read *x,*y,z write x,",",y,",",z
 ;;xecute "if 0" read x:5 write x,$test
 ;;set n="a(1)",m="b,c#1,d" read @n,@m zwrite a,b,c,d
 ;;read ^a(1),^(2) zwrite ^a
 ;;set i=1 read i,a(i) zwrite a
 ;;read x#0
 ;;write !!,"a",!?3,"b",*10,*65
 ;;write "a",#,$x,$y
 ;;set f="t.txt" open f:newversion use f write "one",!,"two",?5,"x",! set p=$io close f write p,$io
 ;;set f="t.txt" open f:readonly use f read a,b,c set e=$zeof close f write a,b,c,e
 ;;set f="t.txt" open f:append use f write "three" close f open f use f for  read x use $principal write x,";" use f if $zeof close f quit
 ;;do toend
 ;;set f="t.txt" write $zsearch("*.txt")=($zdirectory_f) open f close f:delete write $zsearch(f,1)
 ;;open "missing.txt":readonly
 ;;do missing
 ;;use "never.txt"
 ;;close "never.txt" write "ignored"
 ;;set f="/dev/null" open f:(newversion):1 write $test use f write "lost" read x set e=$zeof close f write x,e
 ;;set a="""u.txt"":newversion",b="""u.txt"":delete" open @a close @b write "taken"
toend set f="t.txt" open f:(readonly:exception="goto ended") use f for  read x
missing open "missing.txt":(readonly:exception="goto ended") quit
ended close:$data(f) f write "ended" set $ecode="" quit
