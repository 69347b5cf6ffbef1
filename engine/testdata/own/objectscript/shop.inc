ROUTINE shop [Type=INC]
#define Rate .2
