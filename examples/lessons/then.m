then ; THEN mends the ELSE of badelse.m
 ; Question: discount still sets $TEST to 0. Does the ELSE run?
 set age=30
 if age>17 then  write "adult",! do discount
 else  write "child",!
 quit
 ;
discount if age>64 write "half price",!
 quit
