inicio fin
