operators ; Arithmetic, string and relational operators, and pattern match.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write 1+2*3," ",1+(2*3)," ",2**3**2," ",-2**2," ",1_2+3," ",1-2-3
 ;;write 7/2," ",7\2," ",-7\2," ",7#3," ",-7#3," ",7#-3," ",5.5#2," ",1/3," ",2/3
 ;;write 0**0," ",2**-2," ",4**.5," ",-8**3," ",10**18
 ;;write .1+.2," ",1E3," ",1E-3," ",00.100," ",-0," ",1.," ",123456789012345678901
 ;;write +"1.50abc"," ",+"--+1"," ",+"1E2E3"," ",+"1e2"," ",+" 1"," ",+"."," ",+"1E"," ",-"-.5"
 ;;write 999999999999999999+1," ",999999999999999999*999999999999999999," ",1E-43/10
 ;;write 1/0
 ;;write 1\0
 ;;write 1#0
 ;;write 0**-1
 ;;write -1**.5
 ;;set x=1E46 write x*10
 ;;set x="1E47" write x,+x
 ;;set x="1E47" if x write "true"
 ;;set x="1E47" write x<1
 ;;set x="1E47",a(x)=1 zwrite a
 ;;write 1=1.0,1="1.0","a"="A",""=0,+""=0,1E2=100,"1E2"=100
 ;;write "10"<"9","a"<1,-1>-2,"10"]"9","b"]"a","a"]"a","a"]"",""]""
 ;;write "abc"["b","abc"["",""["","abc"["ac",123[2
 ;;write "say ""hi""",""""
 ;;write "123"?3N,"12a"?2N1L,"Ab"?1U1L,"a.b"?1A1P1A,$char(9)?1C,""?.E,""?1E,"ab"?1"ab"
 ;;write "aaa"?2.A,"aaa"?.2A,"aaa"?2.3a,"a1"?2AN,"abab"?2"ab",""?0N,"a"?1""1A
 ;;write "a1"?1(1A,1N)1N,"ab12"?.(2A,2N),"555-1234"?.1(3N1"-")4N,"x"?1(1N,1(1P,1"x"))
 ;;write "a"'?1N,12?2N=1,-1?1"-"1N,1.50?1N1"."1N,"a"?1A&("b"?1A)
 ;;set p="3.2N" write 1?@p
 ;;set p="1Q" write 1?@p
 ;;set p="N" write 1?@p
 ;;write 1 + 2
 ;;write 1+
 ;;write (1
 ;;write 1)
 ;;write "open
 ;;write 1E
 ;;write 1e2
 ;;write 1..2
 ;;write 1==1
 ;;write 1!!0
 ;;set x=$justify("",1048576) write $length(x) set x=x_1
