source ; $TEXT and ZPRINT.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $text(+0),"|",$text(+1)
 ;;write $text(data),"|",$text(data+1),"|",$text(data+0)
 ;;write $text(data+2),"|",$text(data+3),"|",$text(data+4),"|",$text(10),"|",$text(010)
 ;;write $text(data+99),$text(nowhere),$text(+999),$text(^nowhere),$text(+0^nowhere),$text(a+1^nowhere),"|"
 ;;write $text(^helper),"|",$text(+0^helper),"|",$text(second+1^helper),"|",$text(+0^%helper)
 ;;set n=1 write $text(data+n),$text(data+n+1),$text(+n-1),$text(data+1.7),$text(data+"1x")
 ;;set n=-1 write $text(data+n)=$text(data+-1),$text(data+n)=""
 ;;set n=-1 write $text(+n)
 ;;set l="data",r="helper" write $text(@l),$text(@l+1),$text(+3^@r),$text(^@r)
 ;;set l="second",r="helper" write $text(@l^@r),$text(@l+1^@r)
 ;;set x="second+1^helper" write $text(@x)
 ;;set x="+0" write $text(@x),$text(@"+0^helper"),$text(@"^helper")
 ;;set x="@y",y="data+n",n=1 write $text(@x)
 ;;set x="" write $text(@x)
 ;;set x="" write $text(@x^helper)
 ;;set x="" write $text(+1^@x)
 ;;set x="a b" write $text(@x)
 ;;set x="data+1" write $text(@x+1)
 ;;set x=10 write $text(@x),$text(@x+0)
 ;;write $text(DATA),"|",$text(formal)
 ;;write $text()
 ;;write $piece($text(data+1),";",3)
 ;;zprint data
 ;;zprint data+1:data+2
 ;;zprint second^helper:value
 ;;zprint +2^helper:+3
 ;;zprint ^helper
 ;;zprint nowhere
 ;;zprint ^nowhere
 ;;zprint data+2:data
 ;;set x="second^helper" zprint @x
 ;;zlink "helper" do second^helper
 ;;zlink "helper.m" write $zsource
 ;;zlink "nowhere"
 ;;write $zposition," " do where
data ; first
 ;x;second
	;	after a tab
tabbed	write	1

10 ; ten
010 ; zero ten
formal(a,b) quit
where write $zposition," "
 write $zposition quit
