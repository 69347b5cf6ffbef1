ward ; The body mass index of each patient on ward 7.
 new id,node
 set id="" for  set id=$order(^ward(7,id)) quit:id=""  do
 . set node=^patient(id,"vitals"),^patient(id,"bmi")=$$bmi($piece(node,"^"),$piece(node,"^",2))
 . write id,?8,^patient(id,"bmi"),!
 quit
 ;
bmi(kg,cm) quit $justify(kg/(cm/100**2),0,1)
 ;
fill ; 50,000 patients. One height was entered in the wrong piece.
 new id
 for id=1:1:50000 set ^patient(id,"vitals")=(50+(id#45))_"^"_(150+(id#40)),^ward(id#9973,id)=""
 set ^patient(19953,"vitals")="68^^183"
 quit
