%mrewindRadix ; Whole numbers of any length in bases up to 16, for %DH, %DO, %HD, %HO, %OD and %OH.
 quit
convert(number,from,to) ; Reads up to the first character that is no digit. A negative number gives "".
 quit:$extract(number)="-" ""
 new carry,digit,i,j,length,result
 set length=1,digit(1)=0,result=""
 for i=1:1:$length(number) set carry=$$value($extract(number,i)) quit:carry<0!(carry>9&(from<16))  do
 . for j=1:1 quit:j>length&'carry  set carry=$get(digit(j))*from+carry,digit(j)=carry#to,carry=carry\to
 . set length=j-1
 for j=length:-1:1 set result=result_$$digit(digit(j))
 quit result
signed(decimal,to,width) ; Gives at least width digits, and a negative number as its complement.
 new digits,fill,i,negative
 set negative=$extract(decimal)="-",digits=$$convert($extract(decimal,1+negative,$length(decimal)),10,to),fill=0
 if negative,digits'=0 set fill=$$digit(to-1) do
 . for i=$length(digits):-1:1 quit:$extract(digits,i)'=0
 . set $extract(digits,i)=$$digit(to-$$value($extract(digits,i)))
 . for i=i-1:-1:1 set $extract(digits,i)=$$digit(to-1-$$value($extract(digits,i)))
 . set:$$value($extract(digits))*2<to digits=fill_digits
 quit $translate($justify(digits,width)," ",fill)
value(digit) quit $find("0123456789ABCDEF",$zconvert(digit,"U"))-2
digit(value) quit $extract("0123456789ABCDEF",value+1)
