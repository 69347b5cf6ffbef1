%HO ; Turns %HO from hexadecimal to octal.
 set %HO=$$FUNC(%HO)
 quit
INT read !,"Hexadecimal: ",%HO
 goto %HO
FUNC(number) quit $$convert^%mrewindRadix($get(number),16,8)
