%helper write $text(+0) quit  ; A routine whose name starts with %.
