codec ; checksums, set $extract, hex
 n i,j,s,h,o,c s s="",h=0 f i=1:1:200 s s=s_$c(i*7#95+32)
 f i=1:1:5000 s o="" d  s $e(s,i#200+1)=$c(i#95+32)
 . f j=1:1:$l(s) s c=$a(s,j),h=h*31+c#1000003,o=o_$e("0123456789ABCDEF",c\16+1)_$e("0123456789ABCDEF",c#16+1)
 w h," ",$l(o),! q
