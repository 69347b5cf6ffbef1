%EXP ; Raises %I to the power %J.
 set %I=$$FUNC(%I,%J)
 quit
INT new base,power
 read !,"Power: ",power,!,"Number: ",base write !,$$FUNC(base,power),!
 quit
FUNC(base,power) ; Gives "" if the result is no real number.
 quit $select(base'<0!(power\1=+power):base**power,1:"")
