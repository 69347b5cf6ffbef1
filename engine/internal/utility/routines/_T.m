%T ; Writes the time of day, as in 9:05 PM.
 write $$FUNC
 quit
INT set %TIM=$$FUNC
 quit
FUNC() quit $$clock^%mrewindDate($piece($horolog,",",2))
