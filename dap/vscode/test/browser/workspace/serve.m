serve ; A server with one job, and its client.
 open "s":(listen="0:TCP")::"SOCKET" use "s"
 open "c":(connect="127.0.0.1:"_$piece($key,"|",3)_":TCP")::"SOCKET"
 write /wait set handle=$piece($key,"|",2),socket="SOCKET:"_handle use "s":detach=handle
 job @("answer:(input="""_socket_""":output="""_socket_""")")
 use "c" write "GET /" read reply#3
 quit
answer read request#5
 set $etrap="write 500 set $ecode="""""
 set share=1/0
