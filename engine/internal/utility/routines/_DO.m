%DO ; Turns %DO from decimal to octal, with at least %DL digits, or 12.
 set %DO=$$FUNC(%DO,.%DL)
 quit
INT new width
 read !,"Decimal: ",%DO,!,"Digits: ",width
 set %DO=$$FUNC(%DO,$select(width="":12,1:width))
 quit
FUNC(number,width) quit $$signed^%mrewindRadix($get(number),8,$get(width,12))
