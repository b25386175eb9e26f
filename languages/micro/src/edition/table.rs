//! Builds an edition's transition table, with a row for each state that can be reached from the start.
//!
//! A mark is a symbol or the start of a comment, and has one or two characters. A character is bad
//! if no token, blank or comment starts there, so the first half of a mark is in doubt until the next.

use pl1_core::automaton::{Arrival, TransitionTable};

use super::dialect::{Dialect, Feature};
use super::tokens::Kind;

pub(super) struct Table {
    columns: Vec<Column>,
    /// The column of each ASCII character.
    ascii: [u8; 128],
    states: Vec<State>,
    /// The rows, one after another.
    cells: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Letter,
    Digit,
    /// A character of a mark, or of a keyword with a hyphen.
    Own(char),
    Newline,
    Blank,
    End,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Start,
    Comment,
    Digits,
    InvalidConstant,
    In(Run),
    /// This character starts the lexeme, and may be the first half of a mark.
    Opening(char),
    /// This character has come after a run, and is either bad or the first half of a mark.
    Doubt(Run, char),
    /// So many characters of the keyword with a hyphen have been read.
    Hyphenated(usize),
    Final(Kind, Excess),
}

/// A lexeme that a bad character can join.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Run {
    Name,
    InvalidName,
    Unknown,
}

/// What a final state has read past its lexeme, and gives back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Excess {
    Nothing,
    One,
    Two,
    FromHyphen,
}

impl Table {
    pub(super) fn of(dialect: &Dialect) -> Table {
        let rules = Rules::of(dialect);
        let columns = rules.columns();
        let mut states = vec![State::Start];
        let mut cells = Vec::new();
        while let Some(&state) = states.get(cells.len() / columns.len()) {
            for &column in &columns {
                let next = rules.next(state, column);
                let number = states.iter().position(|&it| it == next).unwrap_or(states.len());
                if number == states.len() {
                    states.push(next);
                }
                cells.push(number as u8);
            }
        }
        let ascii = std::array::from_fn(|code| column_among(&columns, char::from(code as u8)));
        Table { columns, ascii, states, cells }
    }

    /// The column of a character, or of the end of the text. The last two are `End` and `Other`.
    #[inline]
    pub(super) fn column_of(&self, character: Option<char>) -> u8 {
        let last = self.columns.len() as u8 - 1;
        match character {
            Some(character) => self.ascii.get(character as usize).copied().unwrap_or(last),
            None => last - 1,
        }
    }

    #[inline]
    pub(super) fn next(&self, state: u8, column: u8) -> u8 {
        self.cells[usize::from(state) * self.columns.len() + usize::from(column)]
    }

    /// The token of a final state, and what it gives back.
    #[inline]
    pub(super) fn outcome(&self, state: u8) -> Option<(Kind, Excess)> {
        match self.states[usize::from(state)] {
            State::Final(kind, excess) => Some((kind, excess)),
            _ => None,
        }
    }

    /// The table as the `scan` artefact shows it.
    pub(super) fn shown(&self) -> TransitionTable {
        let arrivals = self.states.iter().map(|state| match state {
            State::Final(Kind::ErrorLexico, _) => Arrival::Reject,
            State::Final(_, Excess::Nothing) => Arrival::Accept,
            State::Final(..) => Arrival::AcceptBefore,
            _ => Arrival::Continue,
        });
        let mut shown = TransitionTable::default();
        shown.columns = self.columns.iter().map(|column| column.heading()).collect();
        shown.rows = arrivals.zip(self.cells.chunks(self.columns.len()).map(Vec::from)).collect();
        shown
    }
}

fn column_among(columns: &[Column], character: char) -> u8 {
    let class = match character {
        'A'..='Z' | 'a'..='z' => Column::Letter,
        '0'..='9' => Column::Digit,
        '\n' => Column::Newline,
        ' ' | '\t'..='\r' => Column::Blank,
        _ => Column::Other,
    };
    let place = |column| columns.iter().position(|&it| it == column);
    place(Column::Own(character)).or_else(|| place(class)).unwrap_or_default() as u8
}

impl Column {
    fn heading(self) -> String {
        match self {
            Column::Letter => "L".into(),
            Column::Digit => "D".into(),
            Column::Own(character) => character.into(),
            Column::Newline => "nl".into(),
            Column::Blank => "sp".into(),
            Column::End => "fdt".into(),
            Column::Other => "otro".into(),
        }
    }

    fn is_letter(self) -> bool {
        matches!(self, Column::Letter | Column::Own('A'..='Z' | 'a'..='z'))
    }

    fn is_digit(self) -> bool {
        matches!(self, Column::Digit | Column::Own('0'..='9'))
    }
}

impl Run {
    fn end(self, excess: Excess) -> State {
        State::Final(if self == Run::Name { Kind::Id } else { Kind::ErrorLexico }, excess)
    }

    /// What it is once a bad character has joined it.
    fn spoilt(self) -> Run {
        if self == Run::Name { Run::InvalidName } else { self }
    }
}

/// The lexical rules of a dialect, as a transition function.
struct Rules {
    /// Each mark's characters, with the state that it leads to.
    marks: Vec<(char, Option<char>, State)>,
    /// The keyword with a hyphen, if there is one. The others are read as names and looked up.
    hyphenated: Vec<char>,
    has_invalid_names: bool,
}

impl Rules {
    fn of(dialect: &Dialect) -> Rules {
        let symbols = dialect.symbols().map(|(kind, it)| (it, State::Final(kind, Excess::Nothing)));
        let comment = dialect.comment.as_deref().map(|it| (it, State::Comment));
        let marks = symbols.chain(comment).filter_map(|(spelling, state)| {
            let mut characters = spelling.chars();
            Some((characters.next()?, characters.next(), state))
        });
        let last = dialect.spelling(Kind::Fin);
        Rules {
            marks: marks.collect(),
            hyphenated: if last.contains('-') { last.chars().collect() } else { Vec::new() },
            has_invalid_names: dialect.allows(Feature::InvalidNames),
        }
    }

    fn columns(&self) -> Vec<Column> {
        let mut columns = vec![Column::Letter, Column::Digit];
        let of_marks = self.marks.iter().flat_map(|&(first, second, _)| [Some(first), second]);
        for character in of_marks.flatten().chain(self.hyphenated.iter().copied()) {
            if !columns.contains(&Column::Own(character)) {
                columns.push(Column::Own(character));
            }
        }
        columns.extend([Column::Newline, Column::Blank, Column::End, Column::Other]);
        columns
    }

    fn next(&self, state: State, column: Column) -> State {
        let is_alphanumeric = column.is_letter() || column.is_digit();
        match state {
            State::Start => self.start(column),
            State::Comment if matches!(column, Column::Newline | Column::End) => State::Start,
            State::Digits if column.is_digit() => state,
            State::Digits | State::InvalidConstant if is_alphanumeric => State::InvalidConstant,
            State::Digits => State::Final(Kind::Constante, Excess::One),
            State::InvalidConstant => State::Final(Kind::ErrorLexico, Excess::One),
            State::In(run) => self.run(run, column),
            State::Opening(first) => match (self.pair(first, column), self.single(first)) {
                (Some(state), _) => state,
                (None, Some(State::Final(kind, _))) => State::Final(kind, Excess::One),
                (None, _) => self.run(Run::Unknown, column),
            },
            State::Doubt(run, first) if self.pair(first, column).is_some() => run.end(Excess::Two),
            State::Doubt(run, _) => self.run(run.spoilt(), column),
            State::Hyphenated(read) => self.hyphenated(read, column),
            State::Comment | State::Final(..) => state,
        }
    }

    fn start(&self, column: Column) -> State {
        match column {
            Column::End => State::Final(Kind::Fdt, Excess::Nothing),
            Column::Newline | Column::Blank => State::Start,
            Column::Own(first) if self.hyphenated.first() == Some(&first) => State::Hyphenated(1),
            _ if column.is_letter() => State::In(Run::Name),
            _ if column.is_digit() => State::Digits,
            Column::Own(first) if self.opens_pair(first) => State::Opening(first),
            Column::Own(first) => self.single(first).unwrap_or(State::In(Run::Unknown)),
            _ => State::In(Run::Unknown),
        }
    }

    fn run(&self, run: Run, column: Column) -> State {
        let end = run.end(Excess::One);
        if column.is_letter() || column.is_digit() {
            return if run == Run::Unknown { end } else { State::In(run) };
        }
        match column {
            Column::End | Column::Newline | Column::Blank => end,
            _ if run == Run::Name && !self.has_invalid_names => end,
            Column::Own(first) if self.single(first).is_some() => end,
            Column::Own(first) if self.opens_pair(first) => State::Doubt(run, first),
            _ => State::In(run.spoilt()),
        }
    }

    fn hyphenated(&self, read: usize, column: Column) -> State {
        let goes_on = column == Column::Own(self.hyphenated[read]);
        if goes_on && read + 1 == self.hyphenated.len() {
            State::Final(Kind::Fin, Excess::Nothing)
        } else if goes_on {
            State::Hyphenated(read + 1)
        } else if self.hyphenated[..read].contains(&'-') {
            Run::Name.end(Excess::FromHyphen)
        } else {
            self.run(Run::Name, column)
        }
    }

    fn mark(&self, first: char, second: Option<char>) -> Option<State> {
        self.marks.iter().find(|mark| (mark.0, mark.1) == (first, second)).map(|mark| mark.2)
    }

    fn single(&self, character: char) -> Option<State> {
        self.mark(character, None)
    }

    fn pair(&self, first: char, column: Column) -> Option<State> {
        let Column::Own(second) = column else { return None };
        self.mark(first, Some(second))
    }

    fn opens_pair(&self, character: char) -> bool {
        self.marks.iter().any(|&(first, second, _)| first == character && second.is_some())
    }
}
