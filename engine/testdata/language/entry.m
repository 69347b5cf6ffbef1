entry ; What a program finds at level 0, with nothing set up for it.
 write $stack," ",$estack," ",$zlevel," ",$test," ",$quit," ",$stack(0)," ",$stack(-1)," ",$zposition,!
 write "[",$ecode,"][",$zstatus,"][",$ztrap,"][",$reference,"] ",$zerror,!
 new $etrap set $etrap="write $ecode,! set $ecode="""" halt"
 write 1/0
 write "never",!
