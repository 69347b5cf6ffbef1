%HD ; Turns %HD from hexadecimal to decimal.
 set %HD=$$FUNC(%HD)
 quit
INT read !,"Hexadecimal: ",%HD
 goto %HD
FUNC(number) quit $$convert^%mrewindRadix($get(number),16,10)
