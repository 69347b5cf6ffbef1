utilities ; The % routines, as programs call them.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write "[",$$FUNC^%TRIM("  a b"_$char(9)),"][",$$L^%TRIM(" a "),"][",$$R^%TRIM(" a "),"][",$$FUNC^%TRIM("   "),"][",$$FUNC^%TRIM("xyaxy","yx"),"]"
 ;;set s="--port 80 rest" write $$trimleadingstr^%XCMD(.s,"-p"),$$trimleadingstr^%XCMD(.s,"--port"),"|",$$trimleadingdelimstr^%XCMD(.s),"|",s
 ;;set s="one two three" do trimleadingstr^%XCMD(.s,"o") write $$trimleadingpiece^%XCMD(.s),"|",s
 ;;write $$FUNC^%UCASE("aB1z"),$$FUNC^%LCASE("aB1Z") set %S="q" do ^%UCASE write %S do ^%LCASE write %S
 ;;for i=0:1:255 set c=$char(i) write:i>127&($$FUNC^%UCASE(c)'=c) "u",i write:i>127&($$FUNC^%LCASE(c)'=c) "l",i
 ;;for n=0,"",1,255,4096,-1,-7,-8,-256,-33554432,"123456789012345678901234567890" write $$FUNC^%DH(n)," ",$$FUNC^%DH(n,2)," ",$$FUNC^%DO(n)," ",$$FUNC^%DO(n,1),"; "
 ;;for n=0,"","ff","00FF","1G2","-1","FFFFFFFFFFFFFFFFFFFF" write $$FUNC^%HD(n)," ",$$FUNC^%HO(n),"; "
 ;;for n=0,"",17,"0017",19,-1,"7777777777777777777777777" write $$FUNC^%OD(n)," ",$$FUNC^%OH(n),"; "
 ;;set %DH=255,%DO=8,%HD="1F",%HO="1F",%OD=17,%OH=17 do ^%DH,^%DO,^%HD,^%HO,^%OD,^%OH zwrite
 ;;set %DH=255,%DO=8,%DL=3 do ^%DH,^%DO zwrite
 ;;for d=-1,0,1,59,60,21608,21609,58073,94657,94658 write $$CDS^%H(d),";"
 ;;for d="1/1/1841","12/31/1840","2/29/1900","2/29/2000","3/1/2100","4/31/85","1/0/85","7/4/76","1/1/5" write $$CDN^%H(d),";"
 ;;for f=1925,2000,0 set $zdateform=f write $$CDN^%H("1/1/24")," ",$$CDN^%H("1/1/25"),";"
 ;;for t=-1,0,61,86399,86400 write $$CTS^%H(t),";"
 ;;for t="0","1:02","23:59:59","24:00","1:60","7:59P" write $$CTN^%H(t),";"
 ;;set %DT=60000,%TM=3600 do %CDS^%H,%CTS^%H set %DT=%DAT,%TM=%TIM do %CDN^%H,%CTN^%H zwrite
 ;;for d="1/31/1985","2-29-84","31 Mar 84","31 Dec, 2000","june 5 1999","2/30/99","13/1/99","x" write $$FUNC^%DATE(d),";"
 ;;for d="t","T+3","today-2","tom","y" write $$FUNC^%DATE(d)-$horolog,";"
 ;;for t="M","N","noon","12:00 A","12:00 P","1959","3:39P","9 pm","21:05","25:00","1:61","13:00 PM" write $$FUNC^%TI(t),";"
 ;;for %TN=0,43200,36060,71940 do ^%TO write %TS,";"
 ;;do INT^%D,INT^%T write %DAT?1.2N1"-"3U1"-"2N,%TIM?1.2N1":"2N1" "1U1"M",$extract(%DAT)>0,$extract(%TIM)>0
 ;;set %I=2,%J=10,%X=16 do ^%EXP,^%SQROOT write %I," ",%Y," [",$$FUNC^%EXP(-1,.5),"] ",$$FUNC^%SQROOT(-4)," ",$$FUNC^%SQROOT(0)
 ;;write $$^%RANDSTR?8AN,$$^%RANDSTR(20,,"N")?20N,$$^%RANDSTR(3,"65:1:65"),$$^%RANDSTR(2,,,"z")
 ;;write $$^%MPIECE("  a   b c "),"|",$$^%MPIECE("a,,b",",",";"),"|",$$^%MPIECE("")
 ;;set *words=$$SPLIT^%MPIECE(" one  two three"),*cells=$$SPLIT^%MPIECE("a,,b",",") write words(3),$order(words(""),-1),cells(2)
 ;;write $$get^%LCLCOL,$$getncol^%LCLCOL,$$getnct^%LCLCOL,$$set^%LCLCOL(0),$$set^%LCLCOL(7)
 ;;for c="helper","h*r","%hel*","he?per","none*","*elper","halt:helper","hal*:hel*" do SILENT^%RSEL(c) write c," " do names(.%ZR)
 ;;do SILENT^%RSEL("helper") write $zsearch(%ZR("helper")_"helper.m")'=""
 ;;set %ZRSET=1 do SILENT^%RSEL("hel*") write $data(%ZR),^%RSET($job),$order(^%RSET($job,""))
 ;;set (^a,^ab(1),^b,^%c)=1 for c="a*","*","%*" kill %ZG set %ZG=c do CALL^%GSEL,names(.%ZG)
names(list) new name set name="" write list,":"
 for  set name=$order(list(name)) quit:name=""  write " ",name
 write "; " quit
