answer ; Reads cases from standard input, and writes each with this M system's answer.
 ; A case is operation|a|b|c. The answer to one that fails is ! and the error's mnemonic.
 new line,op,a,b,c
 for  read line quit:$zeof  do
 . if line=""!($extract(line)=";") write line,! quit
 . set op=$piece(line,"|"),a=$piece(line,"|",2),b=$piece(line,"|",3),c=$piece(line,"|",4)
 . write $piece(line_"|||","|",1,4),"|",$$try(),"|",!
 quit
try() new $etrap set $etrap="set $ecode="""" quit ""!""_$piece($piece($zstatus,""-"",3),"","")"
 quit:op="num" +a quit:op="neg" -a quit:op="truth" ''a
 quit:op="+" a+b quit:op="-" a-b quit:op="*" a*b quit:op="/" a/b
 quit:op="\" a\b quit:op="#" a#b quit:op="**" a**b
 quit:op="compare" a>b-(a<b)
 quit:op="justify" $justify(a,0,b)
 quit:op="round" +$justify(a,0,b)
 quit:c="" $fnumber(a,b)
 quit $fnumber(a,b,c)
