%TI ; Asks for a time, and sets %TN to its seconds since midnight.
 new time
 for  read !,"Time: ",time set %TN=$$FUNC(time) quit:%TN'=""  write " is no time"
 quit
INT set %TN=$$FUNC($get(%TS))
 quit
FUNC(time) ; Takes 21:05, 2105, 9:05 PM, 9P, NOON or MIDNIGHT. Else gives "".
 quit:$get(time)="" $piece($horolog,",",2)
 new count,half,hour,minute,w
 set count=$$words^%mrewindDate(time,.w),half=""
 quit:'count ""
 if w(1)?1.A quit $select($extract(w(1))="N":43200,$extract(w(1))="M":0,1:"")
 set:w(count)?1.A half=$extract(w(count)),count=count-1
 set hour=w(1),minute=$select(count>1:w(2),1:0)
 set:hour?4N&(count=1) minute=hour#100,hour=hour\100
 quit:count>2!(minute'?1.N)!(minute>59)!(hour>$select(half="":24,1:12)) ""
 quit:half="" hour*60+minute*60
 quit:half="A"!(half="P") hour#12+(half="P"*12)*60+minute*60
 quit $select(minute:"",half="N":43200,half="M":0,1:"")
