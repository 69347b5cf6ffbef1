ask ; Greets whoever answers.
 read "Name? ",name
 write !,"Hello, ",name,!
 quit
