lines ; A server that gives each connection a job, which answers lines.
 open "s":(listen="0:TCP"):5:"SOCKET" use "s"
 for  write /wait if $key["CONNECT" do
 . set handle=$piece($key,"|",2),socket="SOCKET:"_handle use "s":detach=handle
 . job @("serve:(input="""_socket_""":output="""_socket_""")")
 quit
attended job lines read typed set ^typed=typed quit
serve use $principal:delimiter=$char(10)
 for  read line quit:$zeof  do answer
 quit
answer new $etrap set $etrap="write ""failed"",! set $ecode="""""
 set word=$piece(line," "),rest=$piece(line," ",2)
 if word="divide" set result=1/rest write result,! quit
 if word="pour" for  write $justify("",60000)
 if word="list" set page=$justify("",60000) for  zwrite page
 if word="typed" write $get(^typed),! quit
 if word="hoard" for i=1:1 read all(i)#60000
 write line,!
 quit
