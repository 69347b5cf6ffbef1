%H ; Converts between the parts of $HOROLOG and text. What is out of range gives "".
 quit
%CDS set %DAT=$$CDS(%DT) quit
%CDN set %DAT=$$CDN(%DT) quit
%CTS set %TIM=$$CTS(%TM) quit
%CTN set %TIM=$$CTN(%TM) quit
CDS(day) ; A day up to February 2100, as in 1/31/1985.
 quit:day<0!(day>94657) ""
 new date set date=$zdate(day,"MM/DD/YEAR")
 quit +date_"/"_+$piece(date,"/",2)_"/"_$piece(date,"/",3)
CDN(date) quit $$day^%mrewindDate($piece(date,"/",3),+date,+$piece(date,"/",2))
CTS(seconds) ; A time, as in 21:05:00.
 quit $select(seconds<0!(seconds'<86400):"",1:$zdate("0,"_seconds,"24:60:SS"))
CTN(time) new i,limit,part,seconds
 set seconds=0
 for i=1:1:3 set part=+$piece(time,":",i),limit=$select(i=1:24,1:60) quit:part<0!(part'<limit)  set seconds=seconds*60+part
 quit $select(part<0!(part'<limit):"",1:seconds)
