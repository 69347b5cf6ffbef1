specials ; Special variables.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $horolog?5.N1","1.5N,$zhorolog?5.N1","1.5N1","1.6N1",".1"-"1.N,$zut?16N,$job?1.N,$storage>0
 ;;write $io,",",$principal,",",$zio,",",$device,",",$key,",",$zeof,",",$za,",",$zb,",",$io=$principal
 ;;write $system,",",$zversion?1"GT.M V7.0-005 Linux "1.E,",",$zchset,",",$zpatnumeric,",",$zmode
 ;;write $ecode,",",$tlevel,",",$trestart,",",$quit,",",$test,",",$zlevel-$stack,",",$zcmdline,",",$zjob,",",$zsystem,",",$zininterrupt,",",$ztlevel
 ;;write $D,$EC,$ES,$ET=$etrap,$H>0,$I,$J=$job,$K,$P,$Q,$R,$S>0,$ST,$SY,$T,$TL,$TR
 ;;set $x=10,$y=20 write $x,",",$y
 ;;set $x=0,$y=0 write "ab",?5,"c",?2,$x,!,$x,$y,!!,$y
 ;;set $x=0 write *65,$x,?3.9,$x,?-1,$x
 ;;set $x=-1 write $x set $y="3x" write $y
 ;;set $zerror="mine",$zstatus="too" write $zerror,$zstatus
 ;;set $zprompt="M>",$zstep="write 1",$zinterrupt="quit",$zmaxtptime=5,$ztexit="" write $zprompt,$zstep,$zinterrupt,$zmaxtptime
 ;;set $ztwormhole="a" xecute "new $ztwormhole write $ztwormhole set $ztwormhole=2" write $ztwormhole
 ;;set x=$zgbldir new $zgbldir set $zgbldir=x,$zgbldir="" write $zgbldir=x
 ;;set $zgbldir="nowhere.gld"
 ;;write ^|"nowhere.gld"|a
 ;;set ^|$zgbldir|a(1)=1,^[$zgbldir]a(2)=2,^[""]a(3)=3 write ^a(1),^a(2),^a(3)
 ;;write $name(^|"x"|a(1)),$name(^["x"]a),$name(^["x","y"]a(1))
 ;;set $test=1
 ;;set $job=1
 ;;set $stack=1
 ;;set $reference=""
 ;;set $key="x" write $key set $key=""
 ;;set $device="x" write $device
 ;;set $zlevel=1
 ;;new $zerror write "taken"
 ;;new $zstatus write "taken"
 ;;new $ecode write "taken"
 ;;xecute "new $estack xecute ""write $estack"" write $estack"
 ;;zsystem "exit 3" write $zsystem
 ;;zwrite $test,$system
