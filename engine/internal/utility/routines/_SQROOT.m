%SQROOT ; Sets %Y to the square root of %X.
 set %Y=$$FUNC($get(%X))
 quit
INT new number
 for  read !,"Number: ",number quit:number'=+number  write !,$$FUNC(number)
 quit
FUNC(number) ; An imaginary root has an i before it.
 quit $select(number<0:"i"_(-number**.5),1:number**.5)
