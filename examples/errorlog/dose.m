dose ; Prints each order's daily dose. It fails on the second order.
 set order=0
 for  set order=$order(^order(order)) quit:'order  do one
 quit
 ;
one ; The order whose number is in order.
 set record=^order(order)
 set hours=$$hours($piece(record,"^",3))
 write $piece(record,"^"),?10,$piece(record,"^",2)*24/hours,!
 quit
 ;
hours(schedule) ; The time between two doses.
 quit +$piece(^schedule(schedule),"^",2)
 ;
load ; ^order(n) is drug^milligrams^schedule, and ^schedule(name) is text^hours.
 set ^order(1)="aspirin^75^DAILY",^order(2)="morphine^5^PRN"
 set ^schedule("DAILY")="once a day^24",^schedule("PRN")="as needed"
 quit
