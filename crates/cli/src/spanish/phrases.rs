//! The Spanish of the command line, a line for each phrase. A test names any line that is missing.

/// Pairs of a key and its Spanish.
type Glossary = &'static [(&'static str, &'static str)];

pub(super) fn find(glossary: Glossary, key: &str) -> Option<&'static str> {
    glossary.iter().find(|row| row.0 == key).map(|row| row.1)
}

/// What each command does.
#[rustfmt::skip]
pub(super) const COMMANDS: Glossary = &[
    ("pl1", "Muestra qué hacen con un programa los analizadores léxico, sintáctico y semántico de un lenguaje docente"),
    ("run", "Ejecuta un programa"),
    ("explore", "Prueba todas las intercalaciones de un programa concurrente"),
    ("diff", "Compara la salida de un estudiante con la de referencia, por su significado"),
    ("test", "Busca los fallos de tu propio compilador, cada uno con un programa mínimo que lo muestra"),
    ("generate", "Escribe una batería de programas correctos e incorrectos para un dialecto"),
    ("grade", "Califica las entregas de una clase con una batería de programas"),
    ("grammar", "Comprueba una gramática y explica qué le pasa"),
    ("dialect", "Escribe el menor fichero de dialecto que acepta unos programas"),
    ("explain", "Explica un diagnóstico, con un ejemplo incorrecto y otro corregido"),
    ("languages", "Enumera los lenguajes, con sus extensiones, dialectos y artefactos"),
    ("help", "Muestra esta ayuda, o la de la orden que se indique"),
];

/// Stands for every command that has no line of its own for an argument.
pub(super) const ANY_COMMAND: &str = "*";

/// The command, the argument as the English help has it, and what it is for.
#[rustfmt::skip]
pub(super) const ARGUMENTS: &[(&str, &str, &str)] = &[
    ("*", "--help", "Muestra la ayuda"),
    ("*", "--version", "Muestra la versión"),
    ("*", "--lang", "El lenguaje [por defecto: según la extensión del fichero o, si no, según su texto]"),
    ("*", "--dialect", "El dialecto: uno de los que enumera la orden `languages`, un fichero .toml, o `auto` para deducirlo del texto"),
    ("*", "--format", "La forma de la salida"),
    ("*", "--locale", "El idioma de los mensajes [por defecto: según LC_ALL, LC_MESSAGES, LANG o Windows]"),
    ("*", "--color", "Cuándo colorear los mensajes. `auto` respeta NO_COLOR"),
    ("*", "FILE", "El programa"),
    ("*", "-e", "Un programa escrito aquí mismo"),
    ("*", "--invariant", "Una condición sobre las variables globales que debe cumplirse entre paso y paso, como \"dentro <= 1\""),
    ("*", "--phase", "La última fase que tiene el compilador del estudiante [por defecto: check]"),
    ("*", "--strict", "Cuenta las notas como diferencias: todas, o las de estas clases"),
    ("*", "--values-only", "Compara solo los números que escribe un programa"),
    ("*", "--names", "Líneas `CÓDIGO = TIPO` que fijan qué significa cada código de token"),
    ("*", "--max-steps", "Deja una salida sin decidir si su programa necesita más pasos, vueltas de bucle y llamadas"),
    ("*", "--set", "Da valor a una constante que un enunciado deja abierta, como en N=3"),
    ("*", "--signal", "Qué hace una señal en un monitor: espera urgente, o señalar y esperar, salir o continuar [por defecto: su]"),
    ("*", "--max-states", "Deja sin decidir la salida de un programa concurrente tras recorrer este número de estados"),

    ("pl1", "FILE", "Los programas. `-` es la entrada estándar"),
    ("pl1", "--phase", "La última fase que se ejecuta [por defecto: check]"),
    ("pl1", "--emit", "Qué se muestra, separado por comas"),
    ("pl1", "--out-dir", "Escribe cada artefacto en CARPETA/NOMBRE.ARTEFACTO.EXT, y los errores en CARPETA/NOMBRE.errors.txt"),
    ("pl1", "--lines", "Dibuja solo la parte del árbol que está en estas líneas, como 3-9"),

    ("run", "--max-steps", "Se detiene con estado de salida 3 tras este número de pasos, vueltas de bucle y llamadas"),
    ("run", "--trace", "Muestra quién hace qué, y en qué línea: por la salida de errores o, en un simulador, por la estándar"),
    ("run", "--seed", "Repite la ejecución que dio esta semilla [por defecto: una nueva]"),
    ("run", "--schedule", "Repite una planificación que encontró `explore`"),
    ("run", "--step", "Va paso a paso: elige quién avanza, mira las variables y retrocede"),
    ("run", "OPTION", "Opciones para el simulador de un lenguaje que se traduce a C"),

    ("explore", "--final", "Enumera los valores con los que pueden terminar las variables globales"),
    ("explore", "--terminates", "Comprueba que toda ejecución termina, si todo proceso no bloqueado acaba avanzando"),
    ("explore", "--critical", "Comprueba la exclusión mutua, el progreso y la inanición para el procedimiento con este nombre"),
    ("explore", "--remainder", "El procedimiento en el que un proceso puede quedarse para siempre, fuera de la sección crítica"),
    ("explore", "--progress", "Busca también un proceso que ya nunca pueda avanzar mientras otros siguen"),
    ("explore", "--outputs", "Enumera todas las salidas que puede dar una ejecución que termina"),
    ("explore", "--max-states", "Se detiene con el veredicto «incompleto» tras este número de estados"),

    ("diff", "SOURCE", "El programa que recibió el compilador del estudiante"),
    ("diff", "--tokens", "Los tokens del estudiante"),
    ("diff", "--parse", "Los números de producción del estudiante"),
    ("diff", "--grammar", "La gramática a la que se refieren [por defecto: la de pl1]"),
    ("diff", "--symbols", "Las tablas de símbolos del estudiante"),
    ("diff", "--code", "El código intermedio del estudiante"),
    ("diff", "--errors", "Los errores del estudiante"),
    ("diff", "--output", "Lo que escribió el programa al ejecutarlo el compilador del estudiante"),
    ("diff", "--input", "Lo que leyó el programa en esa ejecución"),

    ("grade", "SUITE", "Una carpeta de programas, con un pl1.toml opcional"),
    ("grade", "HAND-INS", "Una carpeta con una carpeta por estudiante, o el zip de Moodle con todas las entregas"),
    ("grade", "--worksheet", "La hoja de calificaciones de Moodle, que `--format moodle` escribe rellenada"),
    ("grade", "--feedback", "Escribe un zip con la página de cada estudiante, para subirlo a Moodle como archivos de retroalimentación"),
    ("grade", "--student", "Califica solo esta entrega, una carpeta o un zip"),
    ("grade", "--reference", "Toma las respuestas correctas de esta entrega tuya, una carpeta o un zip"),
    ("grade", "--run", "Ejecuta el compilador de cada estudiante, como en \"java -jar pdl.jar {file}\". `auto` averigua cómo se lanza cada uno"),
    ("*", "--sandbox", "Ejecuta cada compilador bajo bubblewrap, sin red y sin ver otros ficheros"),
    ("test", "DIR", "La carpeta de tu compilador"),
    ("test", "--run", "Cómo se ejecuta, como en \"java -jar pdl.jar {file}\". `auto` lo averigua"),
    ("test", "--seed", "Qué programas probar: la misma semilla da los mismos"),
    ("test", "--programs", "Una carpeta con tus propios programas, para probarlos también. Sin `--dialect`, se deduce de ellos"),
    ("generate", "--out-dir", "La carpeta donde escribir la batería. Debe ser nueva o estar vacía"),
    ("generate", "--seed", "Qué programas escribir: la misma semilla da los mismos"),
    ("generate", "--count", "Cuántos programas escribir [por defecto: los que cubren el dialecto]"),
    ("*", "--timeout", "Cuánto puede durar cada ejecución de un compilador"),

    ("grammar", "FILE", "Una gramática: BNF, EBNF, el formato de la UPM, yacc, CUP y más. O usa --lang"),
    ("grammar", "--notation", "La notación de la gramática, si pl1 no debe deducirla del texto"),
    ("grammar", "--plain", "Escribe la gramática en BNF simple, con una regla para cada parte de EBNF"),
    ("grammar", "-e", "Una gramática escrita aquí mismo"),
    ("grammar", "--show", "Qué se muestra en lugar del veredicto, separado por comas"),
    ("grammar", "--method", "El método de la tabla, los estados, los conflictos y --parse"),
    ("grammar", "--why", "Deduce por qué un terminal está en un conjunto, como en \"x in FOLLOW(A)\""),
    ("grammar", "--parse", "Muestra paso a paso el análisis de una frase, como \"id + id\""),
    ("grammar", "--check-sets", "Corrige un fichero de líneas como \"FIRST(A) = { x, y }\""),
    ("grammar", "--check-table", "Corrige una tabla LL(1) en CSV o Markdown"),
    ("grammar", "--remove-left-recursion", "Escribe la gramática sin su recursión por la izquierda"),
    ("grammar", "--left-factor", "Escribe la gramática factorizada por la izquierda"),
    ("grammar", "--require", "Termina con estado 1 si la gramática no es de esta clase"),
    ("grammar", "--states", "Dibuja solo estos estados del autómata, como 0-20"),

    ("dialect", "FILE", "Los programas, correctos e incorrectos. `-` es la entrada estándar"),

    ("explain", "CODE", "Un código como E0101. Sin él, los enumera todos"),
];

/// What stands for a value in the help.
pub(super) const VALUE_NAMES: Glossary = &[
    ("ARTEFACTS", "ARTEFACTOS"),
    ("CLASS", "CLASE"),
    ("CODE", "CÓDIGO"),
    ("COMMAND", "ORDEN"),
    ("DIALECT", "DIALECTO"),
    ("DIR", "CARPETA"),
    ("EXPRESSION", "EXPRESIÓN"),
    ("FILE", "FICHERO"),
    ("KINDS", "CLASES"),
    ("NAME", "NOMBRE"),
    ("NAME=N", "NOMBRE=N"),
    ("RULE", "REGLA"),
    ("FORMAT", "FORMATO"),
    ("HAND-INS", "ENTREGAS"),
    ("LANG", "LENGUAJE"),
    ("LOCALE", "IDIOMA"),
    ("METHOD", "MÉTODO"),
    ("N", "N"),
    ("NOTATION", "NOTACIÓN"),
    ("OPTION", "OPCIÓN"),
    ("PHASE", "FASE"),
    ("QUESTION", "PREGUNTA"),
    ("RANGE", "INTERVALO"),
    ("SCHEDULE", "PLANIFICACIÓN"),
    ("SECONDS", "SEGUNDOS"),
    ("SECTIONS", "SECCIONES"),
    ("SENTENCE", "FRASE"),
    ("SOURCE", "PROGRAMA"),
    ("SUITE", "BATERÍA"),
    ("TEXT", "TEXTO"),
    ("WHEN", "CUÁNDO"),
];

/// What is replaced in the printed help: clap's own words, the headings, and the description of any
/// possible value that has one.
pub(super) const FIXED_WORDS: Glossary = &[
    ("Usage:", "Uso:"),
    ("Commands:", "Órdenes:"),
    ("Arguments:", "Argumentos:"),
    ("Options:", "Opciones:"),
    ("Common options:", "Opciones comunes:"),
    ("[OPTIONS]", "[OPCIONES]"),
    ("[COMMAND]", "[ORDEN]"),
    ("[default:", "[por defecto:"),
    ("[possible values:", "[valores posibles:"),
    ("Possible values:", "Valores posibles:"),
];

/// Why a parser of values refuses one, by its English message.
#[rustfmt::skip]
pub(super) const REASONS: Glossary = &[
    ("invalid digit found in string", "se esperaba un número entero, 0 o mayor"),
    ("cannot parse integer from empty string", "se esperaba un número entero, 0 o mayor"),
    ("number too large to fit in target type", "el número es demasiado grande"),
    ("expected a name and an integer, such as N=3", "se esperaba un nombre y un entero, como N=3"),
    ("expected a number, or a range such as 3-9", "se esperaba un número, o un intervalo como 3-9"),
    ("expected a number from 1 to 10000", "se esperaba un número de 1 a 10000"),
    ("expected a number of seconds above 0", "se esperaba un número de segundos mayor que 0"),
    ("expected a schedule as `pl1 explore` prints it, such as v1:2,1x3", "se esperaba una planificación como las que escribe `pl1 explore`, por ejemplo v1:2,1x3"),
];
