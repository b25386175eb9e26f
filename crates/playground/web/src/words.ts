// Everything that the page itself says, in English and in Spanish.
import { all } from "../../../render/assets/dom.js";
import { state } from "./state";

const WORDS = {
  open: ["Open…", "Abrir…"],
  examples: ["Examples", "Ejemplos"],
  language: ["Language", "Lenguaje"],
  dialect: ["Year or dialect", "Año o dialecto"],
  findLanguage: ["Any language", "Cualquier lenguaje"],
  findDialect: ["Any year", "Cualquier año"],
  ownDialect: ["Your group", "Tu grupo"],
  options: ["Group's options", "Opciones del grupo"],
  optionsHelp: [
    "Leave on only what your group has. The file also works on the command line.",
    "Deja marcado solo lo que tiene tu grupo. El fichero también sirve en la línea de órdenes.",
  ],
  saveDialect: ["Save the dialect file", "Guardar el fichero de dialecto"],
  close: ["Close", "Cerrar"],
  link: ["Copy link", "Copiar enlace"],
  linkCopied: ["The link is in the address bar, and copied.", "El enlace está en la barra de direcciones, y copiado."],
  otherLocale: ["Español", "English"],
  theme: ["Light or dark", "Claro u oscuro"],
  program: ["Program", "Programa"],
  placeholder: [
    "Type or paste a program, or drop its file here.",
    "Escribe o pega un programa, o suelta aquí su fichero.",
  ],
  views: ["Views", "Vistas"],
  tokens: ["Tokens", "Tokens"],
  tree: ["Parse", "Parse"],
  ast: ["AST", "AST"],
  symbols: ["Tables", "Tablas"],
  code: ["Code", "Código"],
  scan: ["Scanner", "Escáner"],
  run: ["Run", "Ejecutar"],
  compare: ["Compare", "Comparar"],
  grammar: ["Grammar", "Gramática"],
  files: ["Download", "Descargar"],
  input: ["What the program reads", "Lo que lee el programa"],
  output: ["Output", "Salida"],
  explore: ["Explore every interleaving", "Explorar todas las intercalaciones"],
  invariant: ["Invariant, such as n >= 0", "Invariante, como n >= 0"],
  critical: ["Critical section, such as SC", "Sección crítica, como SC"],
  remainder: ["Remainder, such as RS", "Resto, como RS"],
  terminates: ["Does it always end?", "¿Termina siempre?"],
  finals: ["Final values", "Valores finales"],
  signal: ["What a signal does in a monitor", "Qué hace una señal en un monitor"],
  su: ["SU: urgent wait", "SU: espera urgente"],
  se: ["SE: signal and wait", "SE: señalar y esperar"],
  ss: ["SS: signal and exit", "SS: señalar y salir"],
  sc: ["SC: signal and continue", "SC: señalar y continuar"],
  stop: ["Stop", "Detener"],
  stopped: ["You stopped it.", "Lo has detenido."],
  running: ["Running…", "Ejecutando…"],
  compareHelp: [
    "Drop here the files that your compiler wrote for this program: tokens, parse, grammar, tables, code, errors. Any name will do.",
    "Suelta aquí los ficheros que tu compilador escribió para este programa: tokens, parse, gramática, tablas, código, errores. Da igual cómo se llamen.",
  ],
  chooseFiles: ["Choose files…", "Elegir ficheros…"],
  forget: ["Remove them", "Quitarlos"],
  grammarHelp: ["Paste a grammar, or drop its file here.", "Pega una gramática, o suelta aquí su fichero."],
  grammarExample: ["An example", "Un ejemplo"],
  notation: ["Notation", "Notación"],
  findNotation: ["Any notation", "Cualquier notación"],
  readAs: ["Read as", "Leída como"],
  plain: ["Plain BNF", "BNF simple"],
  removeLeftRecursion: ["Remove left recursion", "Eliminar la recursión por la izquierda"],
  leftFactor: ["Left-factor", "Factorizar por la izquierda"],
  downloadReport: ["⤓ Markdown", "⤓ Markdown"],
  downloadSets: ["⤓ Sets in CSV", "⤓ Conjuntos en CSV"],
  downloadTable: ["⤓ LL(1) table in CSV", "⤓ Tabla LL(1) en CSV"],
  ownSets: ["Mark my sets", "Corregir mis conjuntos"],
  setsHelp: [
    "Write lines such as FIRST(A) = { x, y }, or drop their file here.",
    "Escribe líneas como FIRST(A) = { x, y }, o suelta aquí su fichero.",
  ],
  ownTable: ["Mark my LL(1) table", "Corregir mi tabla LL(1)"],
  tableHelp: [
    "Paste the cells from a spreadsheet, or drop a CSV or Markdown file here.",
    "Pega las celdas de una hoja de cálculo, o suelta aquí un fichero CSV o Markdown.",
  ],
  courseFiles: ["The course's files", "Los ficheros del curso"],
  pictures: ["Pictures", "Dibujos"],
  tooLarge: ["A file here can have at most 4 MB.", "Aquí un fichero puede ocupar como mucho 4 MB."],
  tooSlow: [
    "This takes too long for the browser: use the command line.",
    "Esto tarda demasiado para el navegador: usa la línea de órdenes.",
  ],
  exhausted: [
    "The browser ran out of memory for this: use the command line.",
    "El navegador se ha quedado sin memoria para esto: usa la línea de órdenes.",
  ],
  statements: ["Statements", "Sentencias"],
  parentheses: ["Parentheses after", "Paréntesis tras"],
  increments: ["Increments", "Incrementos"],
  assignments: ["Assignments", "Asignaciones"],
  operators: ["Operators", "Operadores"],
  signs: ["Signs", "Signos"],
  comments: ["Comments", "Comentarios"],
  quotes: ["Quotes", "Comillas"],
  escapes: ["Escapes with \\", "Escapes con \\"],
  booleans: ["true and false", "true y false"],
  initialisers: ["Initialisers", "Inicializaciones"],
  double: ['"double"', '"dobles"'],
  single: ["'single'", "'simples'"],
  "if-block": ["if { }", "if { }"],
  others: ["Others", "Otras"],
} as const;

export type Word = keyof typeof WORDS;

export const isSpanish = (): boolean => state.locale === "es";

export const say = (word: Word): string => WORDS[word][Number(isSpanish())];

/** A name from the library, in words if the page has some for it. */
export const sayName = (name: string): string => (Object.hasOwn(WORDS, name) ? say(name as Word) : name);

/** Words every element that names its text or its label. */
export function translatePage(): void {
  document.documentElement.lang = state.locale;
  for (const element of all("[data-say]", document)) element.textContent = sayName(element.dataset.say ?? "");
  for (const element of all("[data-label]", document)) {
    element.ariaLabel = sayName(element.dataset.label ?? "");
    element.setAttribute(element.matches("textarea, input") ? "placeholder" : "title", element.ariaLabel);
  }
}
