report ; formatting and dates
 n i,l,t,d,y,m s t=0 f i=1:1:300000 d
 . s d=2900101+(i#28)+(i#12*100),y=d\10000+1700,m=$p("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"," ",+$e(d,4,5))
 . s l=$j(i,8)_" "_m_" "_$e(d,6,7)_","_y_$j(i/7,12,2)_$fn(i*13,",")_$tr($j("",5)," ","-")
 . s t=t+$l(l)
 w t,! q
