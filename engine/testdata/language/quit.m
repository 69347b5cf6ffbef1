quit ; What QUIT ends, and where control goes next.
 write "in " do guarded(1) write "out",!
 write "in " do guarded(0) write "out",!
 set stock("fig")=3,stock("pear")=0,stock("plum")=5
 set fruit="" for  set fruit=$order(stock(fruit)) quit:fruit=""  do
 . quit:'stock(fruit)
 . write fruit," "
 . quit
 write "listed",!
 write $$product(6,7)," ",$$named("3*5"),!
 do first,second,first write "returned to each argument",!
 xecute "write 1 quit  write 0","write 2" write " and to each string",!
 for parcels=0,1,3,5 write $$fee(900,parcels)," "
 write !
 set ^q(1,5,6)="found",^q(1,2)="" write $$naked," ",$reference,!
 do try("write $$inloop")
 do try("write $$sound(""dog"")"),try("write $$sound(""fish"")")
 do try("write $$bare"),try("do product(1,2)"),try("do falls"),try("write $$empty()")
 do ending write "back from the end of the routine",!
 goto ending
guarded(stop) if stop quit
 write "work "
 quit
product(a,b) quit a*b
named(text) quit @text
first write "first " quit
second write "second " quit
fee(weight,parcels) new fee set fee=0 do
 . if weight>100 do
 . . quit:parcels>0
 . . set fee=weight-100*.01
 . if weight>400 do
 . . quit:parcels>2
 . . set fee=weight-400*.1+fee
 . if weight>800 do
 . . quit:parcels>4
 . . set fee=weight-800*.2+fee
 quit fee
naked() quit ^(5,6)
inloop() for  quit "from the loop"
 quit "after it"
sound(animal) if animal="dog" do
 . quit "woof"
 else  quit "silence"
bare() quit
falls write "falling"
formal(x) quit
try(code) new $etrap,$estack
 set $etrap="quit:$estack&$quit """" quit:$estack  write ""<"",$$error^cases,"">"",! set $ecode="""""
 write code," => " xecute code write !
 quit
empty() write ""
ending write "ending "
