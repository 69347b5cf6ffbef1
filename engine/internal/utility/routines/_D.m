%D ; Writes today's date, as in 5-JAN-26. The year is in full if $ZDATEFORM is set.
 write $$FUNC
 quit
INT set %DAT=$$FUNC
 quit
FUNC() new date set date=$zdate($horolog,"DD-MON-"_$select($zdateform:"YEAR",1:"YY"))
 quit $$L^%TRIM(date,0)
