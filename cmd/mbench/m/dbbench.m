dbbench ; What the database part of mbench runs. It is on the server, and nowhere else.
 ;
fill ; Makes as many nodes as $ZCMDLINE says, half under ^db(1) and half under ^db(2).
 for half=1,2 for i=1:1:$zcmdline/2 set ^db(half,i)="PATIENT"_(i*48271#100003)_"^"_(i#97)
 quit
fifty ; Reads 50 nodes that lie far apart.
 for i=1:1:50 write ^db(i#2+1,i*19997),!
 quit
order ; Reads each node of ^db(1).
 set (i,sum)=0 for  set i=$order(^db(1,i)) quit:i=""  set sum=sum+$piece(^(i),"^",2)
 write sum,!
 quit
query ; Reads each node of ^db(2).
 set node="^db(2)",sum=0 for  set node=$query(@node) quit:node=""  set sum=sum+$piece(@node,"^",2)
 write sum,!
 quit
reads ; Prints the microseconds of as many reads as $ZCMDLINE says, after a first.
 set x=$get(^db(2,1)),start=$zut
 for i=1:1:$zcmdline set x=$get(^db(1,i))
 write $zut-start
 quit
bare ; Serves the same reads, with as little as will do. A "!" would be a second system call.
 use $principal:(width=1048576:nowrap) write "ready",!
 for  read i quit:i=""  write $get(^db(1,i))_$char(10)
 halt
grow ; Fills FileMan's DIALOG file with copies of its entries, to the size that VistA's has.
 set (count,i)=0 for  set i=$order(^DI(.84,i)) quit:'i  set count=count+1,last=i
 for  quit:count'<2566  set i=$order(^DI(.84,i)),count=count+1 merge ^DI(.84,last+count)=^DI(.84,i)
 quit
print ; Has FileMan print that file, with no heading. DIFIXPT keeps it from asking for a device.
 set DUZ=1,DUZ(0)="@" do DT^DICRW
 set L=0,DIC=.84,FLDS=".01,1,1.3,4",BY="@NUMBER",(FR,TO)="",DHD="@@"
 set DIFIXPT=1,(IO,IO(0))=$io,IOM=132,(IOSL,DIOSL)=66,IOF="#",IOST="P-OTHER",IOT="TRM"
 do EN1^DIP write !
 quit
