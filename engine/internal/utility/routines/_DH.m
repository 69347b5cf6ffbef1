%DH ; Turns %DH from decimal to hexadecimal, with at least %DL digits, or 8.
 set %DH=$$FUNC(%DH,.%DL)
 quit
INT new width
 read !,"Decimal: ",%DH,!,"Digits: ",width
 set %DH=$$FUNC(%DH,$select(width="":8,1:width))
 quit
FUNC(number,width) quit $$signed^%mrewindRadix($get(number),16,$get(width,8))
