%DATE ; Asks for a date, and sets %DN to its day as $HOROLOG counts it.
 new date
 for  read !,"Date: ",date set %DN=$$FUNC(date) quit:%DN'=""  write " is no date"
 quit
INT set %DN=$$FUNC($get(%DS))
 quit
FUNC(date) ; Takes 1/31/85, 31 Jan 1985, January 31, or TODAY, TOMORROW or YESTERDAY with +n or -n. Else gives "".
 quit:$get(date)="" +$horolog
 new count,day,i,month,w
 set count=$$words^%mrewindDate(date,.w)
 quit:'count!(count>3) ""
 for i=0,1,-1,"" quit:i=""  quit:$$starts^%mrewindDate(w(1),$piece("YESTERDAY TODAY TOMORROW"," ",i+2))
 if i'="" quit $horolog+i+$select(date["-":-$get(w(2)),date["+":$get(w(2)),1:0)
 quit:count=1 ""
 set month=w(1),day=w(2)
 set:day?1.A month=w(2),day=w(1)
 set:count=2 w(3)=$zdate($horolog,"YEAR")
 quit $select(w(3)?1.N:$$day^%mrewindDate(w(3),$$month(month),+day),1:"")
month(word) ; The number of the one month that starts so, or 0.
 quit:word?1.N +word
 new found,i,names
 set names="JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER",found=""
 for i=1:1:12 set:$$starts^%mrewindDate(word,$piece(names," ",i)) found=$select(found="":i,1:0)
 quit +found
