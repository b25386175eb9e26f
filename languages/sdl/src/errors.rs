//! What can be wrong with a specification, besides the faults that all languages share.

use pl1_core::{Code, Fault, Text, text};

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

impl Limit {
    fn text(self) -> Text {
        let most = self as usize;
        match self {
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
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SdlError {
    #[error("{what} cannot stand directly in a {within}")]
    Misplaced { what: Text, within: Text },
    #[error("this action can never run: the transition has already ended")]
    AfterTerminator,
    #[error("the macro {0} uses itself")]
    RecursiveMacro(Text),
    #[error("macros go past the limit of {DEEPEST_MACRO} levels or {} MiB of text", MOST_EXPANDED >> 20)]
    HugeExpansion,

    #[error("pl1 does not translate {0}")]
    Unsupported(Text),
    #[error("this closes {0}, but gives another name")]
    WrongEndName(Text),
    #[error("{0} is REFERENCED, but is defined nowhere")]
    NeverDefined(Text),
    #[error("{0} is defined here, but no unit has it as REFERENCED")]
    NeverReferenced(Text),
    #[error("{0} is defined in terms of itself")]
    Circular(Text),
    #[error("{0} is not constant")]
    NotConstant(Text),
    #[error("the sort of {0} cannot be told from its context")]
    Ambiguous(Text),
    #[error("{sort} has no field {field}")]
    NoField { sort: Text, field: Text },
    #[error("a process cannot start with {initial} instances and have at most {most}")]
    BadInstances { initial: i64, most: i64 },
    #[error("{0} does not join two different ends")]
    BadEnds(Text),
    #[error("{link} does not reach the border of {block}")]
    BadConnection { link: Text, block: Text },
    #[error("no path takes {signal} from {from} to a receiver")]
    NoPath { signal: Text, from: Text },
    #[error("the state {state} already has a rule for {signal}")]
    RepeatedStimulus { state: Text, signal: Text },
    #[error("this transition can reach its end with no terminator")]
    NoTerminator,
    #[error("{terminator} cannot end {place}")]
    WrongTerminator { terminator: Text, place: Text },
    #[error("no variable {name} is declared {quality}")]
    NotShared { name: Text, quality: &'static str },
    #[error("this goes past the limit of {}", .0.text())]
    TooLarge(Limit),

    #[error("{signal} gets to the border along {along}, and nothing takes it further")]
    DeadEnd { signal: Text, along: Text },
    #[error("{0} is read, but nothing ever gives it a value")]
    NeverSet(Text),
}

impl Fault for SdlError {
    fn code(&self) -> Code {
        match self {
            Self::Misplaced { .. } => Code::error(5101),
            Self::AfterTerminator => Code::error(5102),
            Self::RecursiveMacro(_) => Code::error(5103),
            Self::HugeExpansion => Code::error(5104),
            Self::Unsupported(_) => Code::error(5201),
            Self::WrongEndName(_) => Code::error(5202),
            Self::NeverDefined(_) => Code::error(5203),
            Self::NeverReferenced(_) => Code::error(5204),
            Self::Circular(_) => Code::error(5205),
            Self::NotConstant(_) => Code::error(5206),
            Self::Ambiguous(_) => Code::error(5207),
            Self::NoField { .. } => Code::error(5208),
            Self::BadInstances { .. } => Code::error(5209),
            Self::BadEnds(_) => Code::error(5210),
            Self::BadConnection { .. } => Code::error(5211),
            Self::NoPath { .. } => Code::error(5212),
            Self::RepeatedStimulus { .. } => Code::error(5213),
            Self::NoTerminator => Code::error(5214),
            Self::WrongTerminator { .. } => Code::error(5215),
            Self::NotShared { .. } => Code::error(5216),
            Self::TooLarge(_) => Code::error(5217),
            Self::DeadEnd { .. } => Code::warning(5251),
            Self::NeverSet(_) => Code::warning(5252),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::Misplaced { what, within } => {
                format!("{what} no puede ir directamente en un {within}")
            }
            Self::AfterTerminator => {
                "esta acción nunca se ejecuta: la transición ya ha terminado".into()
            }
            Self::RecursiveMacro(name) => format!("la macro {name} se usa a sí misma"),
            Self::HugeExpansion => format!(
                "las macros superan el límite de {DEEPEST_MACRO} niveles o {} MiB de texto",
                MOST_EXPANDED >> 20
            ),
            Self::Unsupported(what) => format!("pl1 no traduce {what:#}"),
            Self::WrongEndName(name) => format!("esto cierra {name}, pero da otro nombre"),
            Self::NeverDefined(name) => {
                format!("{name} es REFERENCED, pero no se define en ningún sitio")
            }
            Self::NeverReferenced(name) => {
                format!("{name} se define aquí, pero ninguna unidad lo tiene como REFERENCED")
            }
            Self::Circular(name) => format!("la definición de {name} depende de sí misma"),
            Self::NotConstant(what) => format!("{what} no es constante"),
            Self::Ambiguous(what) => format!("el contexto no permite saber el tipo de {what}"),
            Self::NoField { sort, field } => format!("{sort} no tiene el campo {field}"),
            Self::BadInstances { initial, most } => format!(
                "un proceso no puede empezar con {initial} instancias y tener como mucho {most}"
            ),
            Self::BadEnds(name) => format!("{name} no une dos extremos distintos"),
            Self::BadConnection { link, block } => format!("{link} no llega al borde de {block}"),
            Self::NoPath { signal, from } => {
                format!("ningún camino lleva {signal} desde {from} hasta un receptor")
            }
            Self::RepeatedStimulus { state, signal } => {
                format!("el estado {state} ya tiene una regla para {signal}")
            }
            Self::NoTerminator => "esta transición puede llegar a su final sin terminador".into(),
            Self::WrongTerminator { terminator, place } => {
                format!("{terminator} no puede terminar {place:#}")
            }
            Self::NotShared { name, quality } => {
                format!("ninguna variable {name} se declara {quality}")
            }
            Self::NeverSet(name) => format!("{name} se lee, pero nada le da nunca un valor"),
            Self::TooLarge(limit) => format!("esto supera el límite de {:#}", limit.text()),
            Self::DeadEnd { signal, along } => {
                format!("{signal} llega al borde por {along}, y nada la lleva más allá")
            }
        }
    }

    fn help(&self) -> Option<Text> {
        Some(match self {
            Self::Misplaced { .. } => text!(
                "a system holds blocks and channels, a block holds processes and routes, and a process holds variables and timers",
                "un sistema contiene bloques y canales; un bloque, procesos y rutas; y un proceso, variables y temporizadores"
            ),
            Self::AfterTerminator => text!(
                "move it before the terminator, or give it a label to `JOIN`",
                "ponla antes del terminador, o dale una etiqueta para `JOIN`"
            ),
            Self::Ambiguous(_) => text!(
                "assign it to a variable first, or qualify it: `TYPE Colour red`",
                "asígnalo antes a una variable, o califícalo: `TYPE Color rojo`"
            ),
            Self::BadEnds(_) => text!(
                "the first `FROM` and `TO` must differ, and a second pair names the same two ends",
                "los primeros `FROM` y `TO` deben ser distintos, y un segundo par nombra esos mismos dos extremos"
            ),
            Self::BadConnection { .. } => text!(
                "`CONNECT` joins a channel that ends at this block to routes that end at `ENV`",
                "`CONNECT` une un canal que acaba en este bloque con rutas que acaban en `ENV`"
            ),
            Self::NoPath { .. } => text!(
                "each route and channel on the way must list it after `WITH`, and be joined by `CONNECT`; with no routes, a process must `INPUT` it",
                "cada ruta y canal del camino debe listarla tras `WITH` y estar unido por `CONNECT`; si no hay rutas, algún proceso debe tenerla en un `INPUT`"
            ),
            Self::NoTerminator => text!(
                "end each way through it with `NEXTSTATE`, `JOIN`, `STOP` or `RETURN`",
                "termina cada uno de sus caminos con `NEXTSTATE`, `JOIN`, `STOP` o `RETURN`"
            ),
            Self::NeverSet(_) => text!(
                "a run stops here with an error, unless this is a comparison and the simulator has `-G`",
                "la ejecución se detiene aquí con un error, salvo que sea una comparación y el simulador lleve `-G`"
            ),
            _ => return None,
        })
    }
}
