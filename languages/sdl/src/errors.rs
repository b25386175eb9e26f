//! What can be wrong with a specification, besides the faults that all languages share.

use std::fmt;

use pl1_core::{Text, text};

pub(crate) const DEEPEST_MACRO: usize = 64;
/// Bytes that macros may write, counting those that other macros then replace.
pub(crate) const MOST_EXPANDED: usize = 8 << 20;

/// A bound that keeps the checker and the C that it leads to small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Limit {
    /// Units in units, sorts in sorts, and definitions that wait for later ones.
    Definitions = 64,
    /// Operators in operators, through synonyms too.
    Operators = 800,
    Instances = 10_000,
    ValueBytes = 65_536,
    /// Signals in all lists and paths, and cells in all behaviour tables.
    Cells = 4_000_000,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = *self as usize;
        let limit = match self {
            Limit::Definitions => text!(
                "{most} definitions that stand on one another",
                "{most} definiciones que dependen una de otra"
            ),
            Limit::Operators => {
                text!("{most} operators inside one another", "{most} operadores uno dentro de otro")
            }
            Limit::Instances => text!("{most} instances", "{most} instancias"),
            Limit::ValueBytes => {
                text!("{most} bytes in a struct", "{most} bytes en una estructura")
            }
            Limit::Cells => text!(
                "{most} signals in all lists, paths and states",
                "{most} señales entre todas las listas, caminos y estados"
            ),
        };
        limit.fmt(f)
    }
}

pl1_core::faults! {
    pub(crate) enum SdlError {
        E5101 Misplaced { what: Text, within: Text } => {
            en: "{what} cannot stand directly in a {within}",
            es: "{what} no puede ir directamente en un {within}",
            help: text!(
                "a system holds blocks and channels, a block holds processes and routes, and a process holds variables and timers",
                "un sistema contiene bloques y canales; un bloque, procesos y rutas; y un proceso, variables y temporizadores"
            ),
        }
        E5102 AfterTerminator => {
            en: "this action can never run: the transition has already ended",
            es: "esta acción nunca se ejecuta: la transición ya ha terminado",
            help: text!(
                "move it before the terminator, or give it a label to `JOIN`",
                "ponla antes del terminador, o dale una etiqueta para `JOIN`"
            ),
        }
        E5103 RecursiveMacro(name: Text) => {
            en: "the macro {name} uses itself",
            es: "la macro {name} se usa a sí misma",
        }
        E5104 HugeExpansion => {
            with mebibytes = MOST_EXPANDED >> 20,
            en: "macros go past the limit of {DEEPEST_MACRO} levels or {mebibytes} MiB of text",
            es: "las macros superan el límite de {DEEPEST_MACRO} niveles o {mebibytes} MiB de texto",
        }
        E5105 OfLaterSdl { construct: Text, instead: Text } => {
            en: "{construct} belongs to a later SDL, and this is SDL-88",
            es: "{construct} es de un SDL posterior, y esto es SDL-88",
            help: instead.clone(),
        }

        E5201 Unsupported(what: Text) => {
            en: "pl1 does not translate {what}",
            es: "pl1 no traduce {what}",
        }
        E5202 WrongEndName(name: Text) => {
            en: "this closes {name}, but gives another name",
            es: "esto cierra {name}, pero da otro nombre",
        }
        E5203 NeverDefined(name: Text) => {
            en: "{name} is REFERENCED, but is defined nowhere",
            es: "{name} es REFERENCED, pero no se define en ningún sitio",
        }
        E5204 NeverReferenced(name: Text) => {
            en: "{name} is defined here, but no unit has it as REFERENCED",
            es: "{name} se define aquí, pero ninguna unidad lo tiene como REFERENCED",
        }
        E5205 Circular(name: Text) => {
            en: "{name} is defined in terms of itself",
            es: "la definición de {name} depende de sí misma",
        }
        E5206 NotConstant(what: Text) => {
            en: "{what} is not constant",
            es: "{what} no es constante",
        }
        E5207 Ambiguous(what: Text) => {
            en: "the sort of {what} cannot be told from its context",
            es: "el contexto no permite saber el tipo de {what}",
            help: text!(
                "assign it to a variable first, or qualify it: `TYPE Colour red`",
                "asígnalo antes a una variable, o califícalo: `TYPE Color rojo`"
            ),
        }
        E5208 NoField { sort: Text, field: Text } => {
            en: "{sort} has no field {field}",
            es: "{sort} no tiene el campo {field}",
        }
        E5209 BadInstances { initial: i64, most: i64 } => {
            en: "a process cannot start with {initial} instances and have at most {most}",
            es: "un proceso no puede empezar con {initial} instancias y tener como mucho {most}",
        }
        E5210 BadEnds(name: Text) => {
            en: "{name} does not join two different ends",
            es: "{name} no une dos extremos distintos",
            help: text!(
                "the first `FROM` and `TO` must differ, and a second pair names the same two ends",
                "los primeros `FROM` y `TO` deben ser distintos, y un segundo par nombra esos mismos dos extremos"
            ),
        }
        E5211 BadConnection { link: Text, block: Text } => {
            en: "{link} does not reach the border of {block}",
            es: "{link} no llega al borde de {block}",
            help: text!(
                "`CONNECT` joins a channel that ends at this block to routes that end at `ENV`",
                "`CONNECT` une un canal que acaba en este bloque con rutas que acaban en `ENV`"
            ),
        }
        E5212 NoPath { signal: Text, from: Text } => {
            en: "no path takes {signal} from {from} to a receiver",
            es: "ningún camino lleva {signal} desde {from} hasta un receptor",
            help: text!(
                "each route and channel on the way must list it after `WITH`, and be joined by `CONNECT`; with no routes, a process must `INPUT` it",
                "cada ruta y canal del camino debe listarla tras `WITH` y estar unido por `CONNECT`; si no hay rutas, algún proceso debe tenerla en un `INPUT`"
            ),
        }
        E5213 RepeatedStimulus { state: Text, signal: Text } => {
            en: "the state {state} already has a rule for {signal}",
            es: "el estado {state} ya tiene una regla para {signal}",
        }
        E5214 NoTerminator => {
            en: "this transition can reach its end with no terminator",
            es: "esta transición puede llegar a su final sin terminador",
            help: text!(
                "end each way through it with `NEXTSTATE`, `JOIN`, `STOP` or `RETURN`",
                "termina cada uno de sus caminos con `NEXTSTATE`, `JOIN`, `STOP` o `RETURN`"
            ),
        }
        E5215 WrongTerminator { terminator: Text, place: Text } => {
            en: "{terminator} cannot end {place}",
            es: "{terminator} no puede terminar {place}",
        }
        E5216 NotShared { name: Text, quality: &'static str } => {
            en: "no variable {name} is declared {quality}",
            es: "ninguna variable {name} se declara {quality}",
        }
        E5217 TooLarge(limit: Limit) => {
            en: "this goes past the limit of {limit}",
            es: "esto supera el límite de {limit}",
        }

        W5251 DeadEnd { signal: Text, along: Text } => {
            en: "{signal} gets to the border along {along}, and nothing takes it further",
            es: "{signal} llega al borde por {along}, y nada la lleva más allá",
        }
        W5252 NeverSet(name: Text) => {
            en: "{name} is read, but nothing ever gives it a value",
            es: "{name} se lee, pero nada le da nunca un valor",
            help: text!(
                "a run stops here with an error, unless this is a comparison and the simulator has `-G`",
                "la ejecución se detiene aquí con un error, salvo que sea una comparación y el simulador lleve `-G`"
            ),
        }
    }
}
