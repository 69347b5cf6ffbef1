%OH ; Turns %OH from octal to hexadecimal.
 set %OH=$$FUNC(%OH)
 quit
INT read !,"Octal: ",%OH
 goto %OH
FUNC(number) quit $select($get(number)[8!($get(number)[9):"",1:$$convert^%mrewindRadix($get(number),8,16))
