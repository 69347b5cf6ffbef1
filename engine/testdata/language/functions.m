functions ; The standard functions on strings and numbers.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $ascii("A"),",",$ascii("AB",2),",",$ascii(""),",",$ascii("A",0),",",$ascii(12,2.9)
 ;;write $char(72,105),$length($char(-1,256,0)),$char("65x",66.9)
 ;;write $extract("hello"),$extract("hello",2),$extract("hello",2,4),$extract("hello",-5,1),$extract("hello",4,2),$extract("hello",5,99),$extract(1.50,2,9)
 ;;write $find("abcabc","bc"),$find("abcabc","bc",3),$find("abc","x"),$find("abc",""),$find("abc","",3),$find("abc","",9),$find("abc","a",-1)
 ;;write $justify("ab",4),"|",$justify("abc",1),"|",$justify(.5,6,2),"|",$justify(-.004,0,2),"|",$justify(2.5,0,0),"|",$justify("x",0,1)
 ;;write $justify(1,0,-1)
 ;;write $fnumber(1234567.891,",",2)," ",$fnumber(-5,"P")," ",$fnumber(5,"P"),$fnumber(5,"+")," ",$fnumber(-5,"T")," ",$fnumber(-5,"-")," ",$fnumber(.5,"")," ",$fnumber(.5,"",1)
 ;;write $fnumber(1,"P+")
 ;;write $fnumber(1,"x")
 ;;write $length(""),$length("abc"),$length("a,b,",","),$length("",","),$length("abc",""),$length("aaa","aa"),$length(-0.50)
 ;;write $piece("a^b^c","^"),$piece("a^b^c","^",2),$piece("a^b^c","^",2,9),$piece("a^b","^",0),$piece("a^b","^",-1,1),$piece("a^b","",1),$piece("a::b","::",2),$piece(1.5,".",2)
 ;;write $reverse("abc"),$reverse(""),$reverse(120)
 ;;write $translate("hello","el","ip"),$translate("hello","l"),$translate("aab","aa","xy"),$translate("abc","","x")
 ;;write $translate("abc")
 ;;write $random(1),$random(1.9),$random(10)<10
 ;;write $random(0)
 ;;write $random(-1)
 ;;write $get(a),$get(a,1),$get(a(1),2),$get(^a(1),3),$get(a,$get(b,4))
 ;;write $A("A"),$C(65),$D(a),$E("ab"),$F("a","a"),$FN(1,""),$G(a),$I(a),$J(1,2),$L(1),$NA(a),$O(a("")),$P(1,2),$Q(a),$QL("a"),$QS("a",0),$R(1),$RE(12),$S(1:1),$ST(99),$T(+0),$TR(1,1,2)
 ;;write $len("a")
 ;;write $piece("a")
 ;;write $length("a","b","c")
 ;;write $length()
 ;;write $data(1)
 ;;write $get(a+1)
 ;;write $order(a(1)_"")
 ;;write $select(1)
 ;;write $extract("abc",,2)
 ;;write $nonsense(1)
 ;;write $nonsense
 ;;write $
