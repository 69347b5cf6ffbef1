%mrewindDate ; The calendar, for %DATE, %H, %T, %TI and %TO.
 quit
day(year,month,day) ; A date as $HOROLOG counts it, or "" if there is no such date.
 quit:month<1!(month>12)!(day<1) ""
 set:$length(year)<3 year=$$century(year)*100+year
 new count set count=$$first(year,month)+day-1
 quit $select(count<$$first(year,month+1):count,1:"")
first(year,month) ; Counted from March, a year has its leap day last.
 set:month<3 year=year-1,month=month+12
 quit year*365+(year\4)-(year\100)+(year\400)+(month-3*153+2\5)-672351
century(year) ; $ZDATEFORM chooses the 1900s, this century, or the hundred years from a year.
 quit:'$zdateform 19
 if $zdateform?4N,$zdateform>1840 quit $zdateform\100+(year<($zdateform#100))
 quit $zdate($horolog,"YEAR")\100
clock(seconds) quit $$L^%TRIM($zdate("0,"_seconds,"12:60 AM"),0)
words(text,words) ; Splits text into runs of letters and runs of digits, in capitals, and counts them.
 new c,count,i,kind,last
 set count=0,last=0
 for i=1:1:$length(text) do
 . set c=$extract(text,i),kind=$select(c?1A:1,c?1N:2,1:0)
 . set:kind&(kind'=last) count=count+1,words(count)=""
 . set:kind words(count)=words(count)_$zconvert(c,"U")
 . set last=kind
 quit count
starts(word,whole) quit word'=""&($extract(whole,1,$length(word))=word)
