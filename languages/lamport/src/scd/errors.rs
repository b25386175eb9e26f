//! What can be wrong with a program of `scd`, besides the faults that it shares with the default dialect.

use pl1_core::{Text, text};

pub(super) const MOST_DIMENSIONS: usize = 16;

pl1_core::faults! {
    pub(super) enum ScdError {
        E4105 Unsupported(construct: &'static str) => {
            en: "pl1 does not have `{construct}`",
            es: "pl1 no tiene `{construct}`",
        }
        E4106 SecondBeginning => {
            en: "a program has either processes or one main block",
            es: "un programa tiene procesos o bien un único bloque principal",
            help: text!(
                "processes start by themselves; to start them from a `cobegin`, declare them as procedures",
                "los procesos arrancan solos; para lanzarlos desde un `cobegin`, decláralos como procedimientos"
            ),
        }

        E4203 Hidden { name: Text, monitor: Text } => {
            en: "{name} cannot be used here, outside the monitor {monitor}",
            es: "{name} no se puede usar aquí, fuera del monitor {monitor}",
        }
        E4204 NotConstant => {
            en: "this must be known before the program runs",
            es: "esto tiene que conocerse antes de ejecutar el programa",
        }
        E4205 BadRange(why: Text) => {
            en: "these bounds cannot be used: {why}",
            es: "estos límites no valen: {why}",
        }
        E4206 WrongCount { what: Text, takes: usize, given: usize } => {
            en: "wrong number of {what}: expected {takes}, found {given}",
            es: "número incorrecto de {what}: hacen falta {takes} y hay {given}",
        }
        E4207 Misplaced { what: Text, place: Text } => {
            en: "{what} cannot stand {place}",
            es: "{what} no puede ir {place}",
        }
        E4208 NotAVariable => {
            en: "a variable is needed here, since it may be changed",
            es: "aquí hace falta una variable, porque puede modificarse",
        }
        E4209 NoReturn(name: Text) => {
            en: "the function {name} has no `return`",
            es: "la función {name} no tiene ningún `return`",
            help: text!("give its result with `return e`", "da su resultado con `return e`"),
        }

        W4252 Undefined(name: Text) => {
            en: "{name} is not defined, so it is taken for one step that changes nothing",
            es: "{name} no está definido, así que se toma como un paso que no cambia nada",
        }
        W4253 UnusedSetting(name: Text) => {
            en: "`--set` gives a value to {name}, which is no constant of this program",
            es: "`--set` da valor a {name}, que no es ninguna constante de este programa",
        }
        W4254 SignalEndsFunction => {
            en: "under signal and exit, this ends the function before its `return`, with the result 0",
            es: "con señalar y salir, esto termina la función antes de su `return`, con el resultado 0",
            help: text!("give the result through a `var` parameter, and signal last", "da el resultado en un parámetro `var`, y señala al final"),
        }
    }
}
