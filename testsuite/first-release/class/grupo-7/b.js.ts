TABLA GLOBAL #1:
* LEXEMA : 'n'
  + Tipo : 'entero'
  + Despl : 0
