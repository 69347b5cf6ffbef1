manyerrors ; $ECODE keeps the first errors and the latest, however many there are.
 set n=0,$ztrap="goto count"
count set n=n+1
 write:n>31&(n<36)!(n=500) n," ",$length($ecode)," ",$extract($ecode,$length($ecode)-50,999),!
 if n<500 write:n#2 1/0 set $ecode=",U"_n_","
 set n=0,$ecode="",$ztrap="goto long"
long set n=n+1
 write n," ",$length($ecode),!
 if n<7 set $ecode=",U"_$translate($justify("",n*3000)," ","x")_","
 set $ecode=""
 quit
