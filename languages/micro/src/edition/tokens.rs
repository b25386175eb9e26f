//! The kinds of token of every edition. The spellings here are those of `grammar.txt`.

pl1_core::tokens! {
    pub(crate) enum Kind {
        Inicio:         keyword("INICIO", "inicio"),
        Fin:            keyword("FIN", "fin"),
        Leer:           keyword("LEER", "leer"),
        Escribir:       keyword("ESCRIBIR", "escribir"),
        Id:             class(Name, "ID", "ID"),
        Constante:      class(Integer, "CONSTANTE", "CONSTANTE"),
        ParenIzquierdo: symbol("PARENIZQUIERDO", "("),
        ParenDerecho:   symbol("PARENDERECHO", ")"),
        Terminador:     symbol("TERMINADOR", ";"),
        Coma:           symbol("COMA", ","),
        Asignacion:     symbol("ASIGNACION", ":="),
        Suma:           symbol("SUMA", "+"),
        Resta:          symbol("RESTA", "-"),
        Fdt:            class(End, "FDT", "FDT"),
        ErrorLexico:    class(Invalid, "ERRORLEXICO", "ERRORLEXICO"),
        Declarar:       keyword("DECLARAR", "definir"),
        Variables:      keyword("VARIABLES", "variables"),
        Codigo:         keyword("CODIGO", "codigo"),
        Multiplicacion: symbol("MULTIPLICACION", "*"),
        Division:       symbol("DIVISION", "/"),
        Modulo:         symbol("MODULO", "%"),
    }
}
