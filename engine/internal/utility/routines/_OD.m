%OD ; Turns %OD from octal to decimal.
 set %OD=$$FUNC(%OD)
 quit
INT read !,"Octal: ",%OD
 goto %OD
FUNC(number) quit $$convert^%mrewindRadix($get(number),8,10)
