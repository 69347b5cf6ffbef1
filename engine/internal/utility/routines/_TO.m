%TO ; Sets %TS to the time %TN, which is in seconds, as in 9:05 PM. With no %TN it is the present.
INT set %TS=$$clock^%mrewindDate($get(%TN,$piece($horolog,",",2)))
 quit
