 ; The agent that mrewind sends to a database's direct mode. Nothing here writes.
 ;
 ; Direct mode has no routines, so each label is sent as a local variable that holds
 ; its lines, joined into one. XECUTE calls it, and an IF or a FOR lasts to its end.
 ; A label that starts with "on" answers the request of that name.
 ;
 ; A request is one line: a semicolon, its name, and fields, each after sep, and then
 ; end. Should it ever reach direct mode, it is a comment. The fields become f(1) on,
 ; and are only ever used as values. For a node, f(1) is the global, f(2) is an
 ; argument, and the subscripts follow.
 ;
 ; A reply is frames: mark, a letter, a length, a colon, and that many bytes. The
 ; last is "." for an answer, "e" for an error or "r" for a restart. Whatever lies
 ; between frames is not the agent's.
 ;
main set $etrap=failed,$zinterrupt="",$zcompile="-nowarning",busy=0
 view "NOBADCHAR"
 use $principal:(width=1048576:nowrap:chset="M")
 set sep=$zchar(1),end=sep_$zchar(3),mark=$zchar(2,2),done=mark_"."
 set o=$job_sep_$zchset_sep_$zversion_sep_$system_sep_$zgbldir
 xecute say,serve
 ;
 ; Answers requests until the input ends, or this level of a transaction does. A line
 ; that was cut short is never acted on.
serve set level($tlevel)=$zlevel
 for  quit:level($tlevel)'=$zlevel  set busy=0
 read:$trestart<3 q  xecute:$trestart>2 hurry
 halt:$zextract(q,$zlength(q)-1,$zlength(q))'=end
 set busy=1,count=$zlength(q,sep)-2
 xecute split  xecute on($zpiece(q,sep))
split for i=1:1:count set f(i)=$zpiece(q,sep,i+1)
say write done_$zlength(o)_":"_o
failed halt:'busy  set o=$tlevel_","_$zstatus,$ecode="",busy=0
 write mark_"e"_$zlength(o)_":"_o
 zgoto level($tlevel)
 ;
 ; A field that is long, or has a byte that a line cannot, comes ahead in parts.
onPart set o=$zpiece(f(2),$zchar(2))  xecute unescape  set odd(f(1))=$get(odd(f(1)))_o
unescape for i=2:1:$zlength(f(2),$zchar(2)) set x=$zpiece(f(2),$zchar(2),i),o=o_$zchar($zascii(x)-64)_$zextract(x,2,$zlength(x))
onWhole set count=f(1)  merge f=odd  kill odd  xecute on(f(0))
 ;
 ; Sets n to the node's depth, and r to a reference whose subscripts are the fields.
node set g=f(1),n=count-2  xecute:'$data(ref(g,n)) learn  set r=ref(g,n)
learn set name=$zpiece(g," "),x=$zextract(name,$zextract(name)="^"+1,99)
 zmessage:x'?1(1"%",1A).AN 150373218
 set:g[" " i=$increment(directory),directory(i)=$zpiece(g," ",2,9999),name="^|directory("_i_")|"_x
 set ref(g,0)=name,x=""
 for i=1:1:31 set x=x_",f("_(i+2)_")",ref(g,i)=name_"("_$zextract(x,2,999)_")"
 ;
 ; none is a string that no node holds.
onGet xecute node  set o=$get(@r,none)  xecute:$zlength(o)>9999 aside
 write $select(o=none:mark_"-0:",1:done_$zlength(o)_":"_o)
aside write mark_"n"_$zlength(o)_":",o  set o=""
onData xecute node  set o=$data(@r)  write done_$zlength(o)_":"_o
onOrder xecute node  set o=$order(@r,f(2))  write done_$zlength(o)_":"_o
 ;
 ; Sends nodes in order, starting at (0), below (1) or past (2) a node. It stops after
 ; the most values, or where the subtree at depth floor ends. Of each subtree at depth
 ; thin it sends only so many. The last frame is "+" if there may be more.
 ;
 ; An item is a depth as a byte, a subscript and a value, each after its length and a
 ; comma. One on the way to descendants has just the comma for its value. The byte 64
 ; alone says that the rest of a subtree was left out.
onScan xecute node
 set start=$zpiece(f(2),","),way=$zpiece(f(2),",",2),most=+$zpiece(f(2),",",3)
 set floor=$zpiece(f(2),",",4),thin=$zpiece(f(2),",",5),each=$zpiece(f(2),",",6)
 set (o,big)="",(found,sent,run)=0,stop=most,d=n,below=$data(@r)>1&$select(way=1:start<2,1:start=2)
 xecute:$select(way=1:'start,1:start&'below) own
 set:below d=d+1,f(d+2)=""
 xecute walk  set o=big_o
 write mark_$select(d>floor:"+",1:".")_$zlength(o)_":"_o
 ; Naked references spare GT.M the compiling of a name for each node, and only the
 ; way up needs an XECUTE.
walk xecute resume
 for  quit:d'>floor!(found'<most)  xecute:x=""!(found'<stop) $select(x="":up,1:skip)
 if x'="",found<stop,d>floor
 set t=$data(^(x)),v=$select(t=1:$get(^(x),none),t=11&(way=1):$get(^(x),none),1:none)
 xecute:$zlength(v)>9999 long
 set:v'=none found=found+1,o=o_tag_$zlength(x)_","_x_$zlength(v)_","_v
 xecute:$zlength(o)>300 spill
 set:t<2 x=$order(^(x),way),run=run+1
 xecute:run>7 leaves
 if t>1 set o=o_tag_$zlength(x)_","_x_",",f(d+2)=x,d=d+1,run=0,tag=$zchar(d),x=$order(^(x,""),way)
 set:d-1=thin stop=$select(found+each<most:found+each,1:most)
 ; After a few leaves in a row more are likely. Going forward, a loop that does nothing
 ; else takes them, 16 at a time, up to any node that it has to leave to the walk.
leaves set run=0  if way=1  for  quit:found+16>stop  xecute row,spill  set found=found+i  quit:i<16
row for i=0:1 quit:i=16  quit:x=""  quit:$data(^(x))'=1  set v=$get(^(x),none)  quit:v=none  quit:$zlength(v)>500
 set o=o_tag_$zlength(x)_","_x_$zlength(v)_","_v,x=$order(^(x))
resume set:d>floor tag=$zchar(d),x=$order(@ref(g,d),way)
up set d=d-1  set:d=thin stop=most  xecute:way<0 own  set:d>floor tag=$zchar(d),x=$order(@ref(g,d),way)
skip set o=o_$zchar(64),d=thin,stop=most  xecute resume
own set tag=$zchar(d),x=$select(d:f(d+2),1:""),v=$get(@ref(g,d),none)
 xecute:$zlength(v)>9999 long
 set:v'=none found=found+1,o=o_tag_$zlength(x)_","_x_$zlength(v)_","_v
long set found=found+1,o=o_tag_$zlength(x)_","_x_$zlength(v)_","  xecute flush  set o=v,v=none  xecute flush
 ; Adding to a long string copies it, so items gather in a short one first.
spill set big=big_o,o=""  xecute:$zlength(big)>8000 flush
flush write mark_"n"_($zlength(big)+$zlength(o))_":"_big,o
 set sent=sent+$zlength(big)+$zlength(o),(big,o)=""  set:sent>1000000 (most,stop)=0
 ;
onNames set o=$select($data(^%):"^% ",1:""),x="^%"  xecute names,say
names for  set x=$order(@x)  quit:x=""  set o=o_x_" "
 ;
 ; The answer is a global's collation as the directory tree has it, and as the global
 ; directory does.
onCollation new $zgbldir  set:f(1)[" " $zgbldir=$zpiece(f(1)," ",2,9999)
 set x=$zpiece(f(1)," "),o=$view("YGLDCOLL",x)_sep_$view("YDIRTREE",$zextract(x,2,99),$zpiece($view("REGION",x),","))
 xecute say
onDirectory new $zgbldir  set $zgbldir=f(1),o=$zgbldir  xecute say
onView set o=$select(count=1:$view(f(1)),1:$view(f(1),f(2)))  xecute say
 ; The list of triggers goes to the current device, and so comes between frames.
onTriggers set o=$ztrigger("select")  xecute say
onHeld kill x  zshow "L":x  set o=""  xecute held,say
held for i=1:1  quit:'$data(x("L",i))  set o=o_x("L",i)_sep
 ;
 ; The answer is a routine's name, if it exists, and its lines. Indirection would
 ; compile the name again for each line.
onText zmessage:f(1)'?1(1"%",1A).AN 150373218
 set name=f(1),big="",sent=0,o=$text(+0^@name)
 xecute:o'="" "for i=1:1 set x=$text(+i^"_name_") quit:x=""""  xecute line"
 set o=big_o  xecute say
line set o=o_$zchar(10)_x  xecute:$zlength(o)>300 spill
onEcho set o=f(1)  xecute say
