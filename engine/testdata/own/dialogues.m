dialogues ; The % routines that ask, in our own words, and what only ours do.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do ^%RSEL write %ZR,$order(%ZR(""))
 ;;do SILENT^%RSEL("then*") set %ZR="-then" do CALL^%RSEL write %ZR set %ZR="cases" do CALL^%RSEL write %ZR,$order(%ZR(""))
 ;;do SILENT^%RSEL("then","OBJ") write %ZR
 ;;do ^%RD
 ;;set (^a,^ab(1),^b)=1 do ^%GD
 ;;set (^a,^ab(1),^b)=1 do ^%GSEL write %ZG,$order(%ZG(""))
 ;;set (^a,^ab(1),^ab(1,2),^b)=1 do ^%G
 ;;do INT^%DH write !,%DH do ^%DATE write !,%DN do ^%TI write !,%TN
 ;;set $zcmdline="write 6*7" do ^%XCMD
 ;;job waits write $$^%PEEKBYNAME("node_local.ref_cnt","DEFAULT")," ",$$^%PEEKBYNAME("gd_region.max_rec_size","DEFAULT")
 ;;write $$^%PEEKBYNAME("sgmnt_data.blk_size","DEFAULT")
 ;;view "ZDATE_FORM":1 write $zdateform," ",$zdate(60000) view "ZDATE_FORM":0
 ;;set $zcmdline="--before=/set n=0/ --xec=|set n=n+%l write %NR,""/""| --after=/write n/" do LOOP^%XCMD
waits hang 1 quit
