socketserver ; A listener that gives each connection a job, and its clients.
 job listen
 for client="a","b","c" open client:(connect="door:LOCAL":delimiter=$char(10)):30:"SOCKET"
 do say("a","half a li") ; That job waits, and the others do not.
 do ask("b","echo hello"),ask("c","who"),ask("b","echo again"),ask("a","ne")
 do ask("c","divide 0"),ask("c","divide 4")
 do say("b","bytes 300000"_$char(10)) ; More than a socket holds, and nobody reads it yet.
 do ask("a","echo meanwhile")
 use "b" read line use $principal write "b got ",$length(line),!
 do ask("a","command"),ask("a","files")
 close "a","b","c"
 for i=1:1:3 lock +^serving(i) ; Each job ends, though its loop has no test for the end.
 write "reads that found the end: ",^ends,!
 quit
say(client,text) use client write text quit
ask(client,text) new line
 do say(client,text_$char(10)) read line use $principal write client," got ",line,!
 quit
listen open "s":(listen="door:LOCAL"):30:"SOCKET" use "s" write /listen(5)
 for i=1:1:3 do
 . for  write /wait quit:$key["CONNECT"
 . set handle=$piece($key,"|",2),socket="SOCKET:"_handle use "s":detach=handle
 . job @("serve(i):(input="""_socket_""":output="""_socket_""")")
 close "s"
 quit
serve(number) lock ^serving(number)
 set first=$piece($key,"|")
 use $principal:delimiter=$char(10)
 for  read line do answer:'$zeof if $zeof,$increment(^ends)
answer new $etrap set $etrap="write ""error "",$piece($ecode,"","",2),! set $ecode="""""
 set word=$piece(line," "),rest=$piece(line," ",2)
 if word="who" write $principal," ",$io," ",first," ",$zsocket("","HOWCREATED",0),! quit
 if word="divide" write 1/rest,! quit
 if word="bytes" write $justify("",rest),! quit
 if word="command" do  quit
 . open "p":(shell="/bin/sh":command="echo piped; exit 3":readonly)::"PIPE" use "p" read line close "p"
 . use $principal write line," ",$zclose,!
 if word="files" do  quit
 . open "in":newversion use "in" write "from a file",! close "in"
 . job copy:(input="in":output="out":error="err")
 . for  quit:$data(^copying)  hang .01
 . lock +^copying open "out":readonly use "out" read line close "out"
 . use $principal write line," ",$zsearch("err")'="",!
 write line,!
 quit
copy lock ^copying set ^copying=1
 read line write $io,": ",line,! use $principal:flush
 quit
