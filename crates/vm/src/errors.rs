//! What can go wrong while a program runs.

use pl1_core::{Text, text};

pub(crate) const DEEPEST_CALL: usize = 100_000;
pub(crate) const MOST_MEBIBYTES: usize = 256;
pub(crate) const MOST_OFFERS: usize = 100_000;
pub(crate) const MOST_THREADS: usize = 10_000;

pl1_core::faults! {
    #[derive(Clone)]
    pub(crate) enum RunError {
        E0301 BadIndex { index: i32, length: usize, first: i32 } => {
            en: "index {index} is out of range: there are {length} elements, counted from {first}",
            es: "el índice {index} está fuera de rango: hay {length} elementos, contados desde {first}",
        }
        E0302 DivisionByZero => {
            en: "division by zero",
            es: "división por cero",
        }
        E0303 BadInput { expected: Text, found: Text } => {
            en: "expected {expected} in the input, found {found}",
            es: "se esperaba {expected} en la entrada, pero se encontró {found}",
        }
        E0304 TooDeep => {
            en: "calls nest more than {DEEPEST_CALL} deep, which is the limit",
            es: "hay más de {DEEPEST_CALL} llamadas anidadas, que es el límite",
            help: text!(
                "check that the recursion reaches its base case",
                "comprueba que la recursión llega a su caso base"
            ),
        }
        E0305 OutOfMemory => {
            en: "the program needs more than {MOST_MEBIBYTES} MiB of data, which is the limit",
            es: "el programa necesita más de {MOST_MEBIBYTES} MiB de datos, que es el límite",
        }
        E0306 TooManyThreads => {
            en: "there are more than {MOST_THREADS} processes, which is the limit",
            es: "hay más de {MOST_THREADS} procesos, que es el límite",
        }
        E0307 Negative(value: i32) => {
            en: "{value} is negative, and cannot be the size of an array or the count of a semaphore",
            es: "{value} es negativo, y no puede ser el tamaño de un array ni el valor de un semáforo",
        }
        E0308 NumberTooLarge => {
            en: "this number does not fit in an integer",
            es: "este número no cabe en un entero",
        }
        E0309 NothingToFork => {
            en: "this variable holds no process to start",
            es: "esta variable no contiene ningún proceso que lanzar",
        }
        E0310 Deadlock => {
            en: "deadlock: no process can move",
            es: "interbloqueo: ningún proceso puede avanzar",
        }
        E0311 BrokenInvariant => {
            en: "the invariant does not hold after this step",
            es: "el invariante no se cumple tras este paso",
        }
        E0312 NoSuchLocal(name: String) => {
            en: "the local variable `{name}` does not exist at this point, in this process",
            es: "la variable local `{name}` no existe en este punto, en este proceso",
        }
        E0313 Assertion => {
            en: "this assertion is false",
            es: "esta aserción es falsa",
        }
        E0314 OutOfRange { value: i32, low: i32, high: i32 } => {
            en: "{value} does not fit: the values here go from {low} to {high}",
            es: "{value} no cabe: aquí los valores van de {low} a {high}",
        }
        E0315 WrongMessage { sender: String, sent: Text, expected: Text } => {
            en: "{sender} has sent {sent}, and {expected} is expected here",
            es: "{sender} ha enviado {sent}, y aquí se espera {expected}",
        }
        E0316 TooManyOffers => {
            en: "this `select` has more than {MOST_OFFERS} open alternatives, which is the limit",
            es: "este `select` tiene más de {MOST_OFFERS} alternativas abiertas, que es el límite",
        }
    }
}
