zfunctions ; GT.M's functions.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $zascii("AB",2),$zchar(65,66),$zextract("abc",2,3),$zfind("abc","b"),$zjustify(1,3,1),$zlength("abc"),$zlength("a,b",","),$zpiece("a,b",",",2),$ztranslate("abc","b","x"),$zsubstr("abcdef",2,3),$zwidth("abc")
 ;;set $zpiece(a,",",2)="b",$zextract(a,1)="x" write a
 ;;write $zconvert("aBc dE","U"),$zconvert("aBc","l")
 ;;write $zconvert("aBc dE","T")
 ;;write $zconvert("a","x")
 ;;write $zdate(0),"|",$zdate(1),"|",$zdate(58000),"|",$zdate(60000),"|",$zdate("60000,45296","DAY DD MON YEAR 24:60:SS 12 AM"),"|",$zdate(60000,"YY-MM-DD")
 ;;write $zdate(60000,"MON DAY","a,b,c,d,e,f,g,h,i,j,k,l","1,2,3,4,5,6,7"),"|",$zdate(""),"|",$zdate(60000,"")
 ;;set $zdateform=1 write $zdate(60000),$zdate(50000) set $zdateform=0
 ;;write $zdate(1,"Q")
 ;;write $zwrite("a"),$zwrite(1.50),$zwrite("01"),$zwrite(""),$zwrite("a"""_$char(0,1)_"b"),$zwrite($char(200))
 ;;write $zwrite("""a""_$C(66)",1),$zwrite("12",1),"|",$zwrite("nonsense",1),"|"
 ;;set a=$zbitstr(10),a=$zbitset(a,3,1),b=$zbitnot(a) write $zbitlen(a),$zbitget(a,3),$zbitcount(b),$zbitfind(a,1),$zbitcount($zbitand(a,b)),$zbitcount($zbitor(a,b)),$zbitcount($zbitxor(a,a))
 ;;write $zbitget($zbitstr(8),9)
 ;;write $zincrement(a),$zincr(a,2),$incr(a)
 ;;write $piece($zmessage(150373210),",")," ",$piece($zmessage(150373850),",")
 ;;write $zgetjpi($job,"ISPROCALIVE"),$zgetjpi(0,"isprocalive"),$zgetjpi("","CPUTIM")?1.N
 ;;write $ztrnlnm("NO_SUCH_VARIABLE_HERE"),"|"
 ;;write $zparse("a.txt","NAME"),$zparse("a.txt","TYPE"),$zparse("a","TYPE","b.dat"),$zparse("a.txt")=($zdirectory_"a.txt")
 ;;write $view("UNDEF"),$view("lvnullsubs"),$view("GVFIRST"),$view("REGION","^a"),$view("GVNEXT","DEFAULT")
 ;;view "nonsense"
 ;;write $view("nonsense")
 ;;view "nobadchar","badchar","jobpid":1,"gvdupsetnoop":0,"lv_gcol","stp_gcol","flush" write "taken"
 ;;write $&nowhere.call(1)
 ;;do &call(1)
