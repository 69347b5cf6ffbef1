pulse ; Each patient's mean pulse. It crashes: step back to see why.
 do load
 set who=""
 for  set who=$order(^pulse(who)) quit:who=""  do
 . set mean=$$sum(who)/$$taken(who)
 . write who,?8,$justify(mean,0,1),!
 quit
 ;
sum(who) ; The total of a patient's readings. A missed one adds 0.
 new hour,total set hour="",total=0
 for  set hour=$order(^pulse(who,hour)) quit:hour=""  do
 . set total=total+^(hour)
 quit total
 ;
taken(who) ; How many readings were taken, skipping missed ones.
 new h,n set h="",n=0
 for  set h=$order(^pulse(who,h)) quit:h=""  quit:'^(h)  set n=n+1
 quit n
 ;
load ; ^pulse(patient,hour) is beats a minute, or "missed".
 set ^pulse("Abara",8)=72,^(12)=75,^(16)="missed"
 set ^pulse("Brandt",8)="missed",^(12)=88,^(16)=84
 quit
