badelse ; The ELSE that a subroutine broke
 ; Question: can both the IF line and the ELSE line run?
 set age=30
 if age>17 write "adult",! do discount
 else  write "child",!
 quit
 ;
discount if age>64 write "half price",!
 quit
