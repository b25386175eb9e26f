TABLA GLOBAL #1:
* LEXEMA : 'n'
  + Tipo : 'entero'
  + Despl : 0
* LEXEMA : 'm'
  + Tipo : 'entero'
  + Despl : 1
